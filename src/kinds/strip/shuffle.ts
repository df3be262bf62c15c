import { draw } from '../../math/random.js';
import { Picker, type Template } from '../../pieces/placement/template.js';

/** How far ahead to search for an entry that fits, before picking a new one. */
const LOOK_AHEAD = 64;

/**
 * Reorders a stock's entries so that no template follows itself, in whatever order its chunks come: every chunk starts
 * with a template from one half of the templates, and ends with one from the other half.
 * @returns false if fewer than two templates have any weight
 */
export function separateTwins(
  entries: Int32Array,
  templates: readonly Template[],
  chunkSize: number,
  seed: number,
): boolean {
  const used = templates.flatMap(({ weight }, index) => (weight > 0 ? [index] : []));
  if (used.length < 2) return false;
  used.sort((a, b) => templates[b].weight - templates[a].weight);
  const openers = new Set(used.filter((_, n) => n % 2 === 0));
  for (let i = 0; i < entries.length; i++) {
    const left = chunkSize - 1 - (i % chunkSize);
    const fits = (template: number): boolean => {
      if (left === chunkSize - 1) return openers.has(template);
      // If only one template can end a chunk, it must not come second to last.
      if (left === 1 && used.length < 4 && !openers.has(template)) return false;
      return template !== entries[i - 1] && (left > 0 || !openers.has(template));
    };
    const ahead = entries.subarray(i, i + LOOK_AHEAD).findIndex(fits);
    if (ahead >= 0) [entries[i], entries[i + ahead]] = [entries[i + ahead], entries[i]];
    else {
      const choices = used.filter(fits);
      entries[i] = choices[new Picker(choices.map((index) => templates[index])).pick(draw(seed, i))];
    }
  }
  return true;
}
