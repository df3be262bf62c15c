import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { LayerConfig } from 'bitecs-parallax';
import { PNG } from 'pngjs';
import { addGuessedLayers } from '../editor/art-packs/guess-layers.js';
import { traitsOfPixels } from '../editor/art-packs/image-traits.js';
import { Draft } from '../editor/editing/draft.js';
import { groundIdOf, pointOf } from '../editor/editing/layers.js';
import { EMPTY_SCENE } from '../editor/editing/sketch.js';

/* Scores the editor's guess on the public art packs in art-packs.json. docs/art-packs.md has the method. */

interface Pack {
  name: string;
  /** "tuning" or "held-out". */
  half: string;
  /** Chains from back to front, such as "sky < moon = stars < hills". Of "a | b", exactly one must show. */
  order: string[];
  /** The images that must not show. */
  hidden?: string[];
}

/** The name and the checksum of a PNG's last chunk. */
const END_CHUNK_BYTES = 8;

const imagesIn = (text: string): string[] => text.split(/ [<=|] /);

/** The layers and notes of a new scene after the pack's images are dropped on it. */
function guess(folder: string, { order, hidden = [] }: Pack): { layers: LayerConfig[]; notes: string[] } {
  const images = [...new Set([...order.flatMap(imagesIn), ...hidden])].sort().map((stem) => {
    const path = `${stem}.png`;
    const bytes = readFileSync(join(folder, path));
    // Browsers ignore bytes after a PNG's last chunk, and pngjs refuses them.
    const { width, height, data } = PNG.sync.read(bytes.subarray(0, bytes.lastIndexOf('IEND') + END_CHUNK_BYTES));
    return { ...traitsOfPixels(path, { width, height, data: new Uint8ClampedArray(data) }, 1), path };
  });
  const [draft, notes] = [new Draft(EMPTY_SCENE), [] as string[]];
  addGuessedLayers(draft, images, { known: new Map(), height: 540, selected: undefined, note: notes.push.bind(notes) });
  return { layers: draft.layers, notes };
}

function faultsOf(all: LayerConfig[], { order, hidden = [] }: Pack): string[] {
  const layers = all.filter(({ visible }) => visible !== false);
  const rankOf = (stem: string): number =>
    layers.findIndex((layer) => JSON.stringify(layer).includes(JSON.stringify(`${stem}.png`)));
  const shownIn = (text: string): string[] => imagesIn(text).filter((stem) => rankOf(stem) >= 0);
  const faults = hidden.flatMap(shownIn).map((stem) => `${stem} shows`);
  for (const chain of order) {
    for (const choice of chain.split(/ [<=] /))
      if (shownIn(choice).length !== 1) faults.push(`${choice} shows ${shownIn(choice).length} times`);
    const steps = chain.split(' < ').map(shownIn);
    steps.forEach((step, n) => {
      for (const back of step)
        for (const front of steps.slice(n + 1).flat())
          if (rankOf(back) >= rankOf(front)) faults.push(`${back} is not behind ${front}`);
    });
  }
  const factors = layers.filter((layer) => !groundIdOf(layer)).map(({ factor }) => pointOf(factor, 1).x);
  if (factors.some((factor, n) => factor < factors[n - 1])) faults.push('a layer is slower than one behind it');
  return [...new Set(faults)];
}

const [root, only] = process.argv.slice(2);
if (!root || !existsSync(root)) throw new Error('Usage: npm run bench:art-packs -- <folder with the packs> [half]');
const { packs } = JSON.parse(readFileSync(new URL('art-packs.json', import.meta.url), 'utf8')) as { packs: Pack[] };
for (const half of only ? [only] : new Set(packs.map((pack) => pack.half))) {
  const results = packs
    .filter((pack) => pack.half === half)
    .map((pack) => {
      const { layers, notes } = guess(join(root, pack.name), pack);
      const [faults, isUnsure] = [faultsOf(layers, pack), notes.some((note) => note.includes('Reverse the order'))];
      console.log(faults.length > 0 ? 'wrong' : 'right', pack.name, isUnsure ? '(unsure)' : '', faults.join('; '));
      return faults.length === 0;
    });
  console.log(`${half}: ${results.filter(Boolean).length} of ${results.length} right\n`);
}
