import { quote } from '../../config/errors.js';
import { MAX_LAYERS } from '../../config/scene-options.js';
import { decimal } from '../reading/decimal.js';
import { fileError, type SceneFile } from '../reading/decode.js';
import { ImportJob, type ImportOptions, type ImportResult } from '../reading/import.js';

/**
 * Reads a layer list: `Count: N`, then a `path speed` line for each layer, back to front. Each image is stretched over
 * the screen and scrolls right by `speed` of its widths a second.
 */
export function fromLayerList(file: SceneFile, options: ImportOptions = {}): ImportResult {
  const job = new ImportJob(options);
  let count: number | undefined;
  let found = 0;
  let lastLine = 1;
  for (const [index, raw] of job.decode(file).split('\n').entries()) {
    const text = raw.trim();
    if (text === '') continue;
    lastLine = index + 1;
    if (count === undefined) {
      count = readCount(text, lastLine);
      continue;
    }
    if (++found > count)
      throw fileError(lastLine, `one layer more than "Count: ${count}" says; raise the count or remove the line.`);
    const [path, speed] = readLayer(text, lastLine);
    const image = job.image(path, `line ${lastLine}`);
    const stem = path.slice(Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1).replace(/\.\w{1,8}$/, '');
    job.add({
      id: stem || 'layer',
      image,
      fit: 'stretch',
      factor: 0,
      zoomFactor: 0,
      rotationFactor: 0,
      tileVelocity: { x: speed, y: 0 },
    });
  }
  if (found !== count) {
    throw fileError(
      lastLine,
      `the file ends after ${found} of its ${count} layers; it may be cut off, or its count is too high.`,
    );
  }
  return job.finish('layers');
}

function readCount(text: string, line: number): number {
  const match = /^count\s*:\s*(\d+)$/i.exec(text);
  if (!match) throw fileError(line, `got ${quote(text)}; a layer list starts with "Count: N".`);
  const count = Number(match[1]);
  if (count > MAX_LAYERS) throw fileError(line, `${count} layers are too many; use at most ${MAX_LAYERS}.`, 'limit');
  return count;
}

/** The speed is the last word, so a path may hold spaces. */
function readLayer(text: string, line: number): [path: string, speed: number] {
  let split = text.length;
  while (split > 0 && !/\s/.test(text[split - 1])) split--;
  const path = text
    .slice(0, split)
    .trim()
    .replace(/^"(.*)"$/, '$1')
    .trim();
  const speed = decimal(text.slice(split).replace(',', '.').replace('\u2212', '-'));
  if (path === '' || speed === undefined) {
    throw fileError(line, `got ${quote(text)}; write an image's path, a space and its speed, as in "sky.png 0.05".`);
  }
  if (/\.[a-z]{3,4}\s+[+-]?[\d.,]+$/i.test(path.slice(-100))) {
    throw fileError(line, `got ${quote(text)}; give one speed after the path, with no space in it.`);
  }
  return [path, speed];
}
