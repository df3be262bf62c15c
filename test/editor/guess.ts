import { parseScene } from 'bitecs-parallax/formats';
import { addGuessedLayers } from '../../editor/art-packs/guess-layers.js';
import { traitsOfPixels } from '../../editor/art-packs/image-traits.js';
import { Draft } from '../../editor/editing/draft.js';

const [WIDTH, HEIGHT] = [320, 180];

/** An image whose `paint(x, y)` gives a colour, with or without alpha, or nothing for a clear texel. */
export function picture(paint, width = WIDTH, height = HEIGHT) {
  const data = new Uint8ClampedArray(4 * width * height);
  for (let n = 0; n < width * height; n++) {
    const color = paint(n % width, Math.floor(n / width));
    if (color) data.set([...color, 255].slice(0, 4), 4 * n);
  }
  return { width, height, data, paint };
}

export const sky = picture((_, y) => [150, 190 + y / 6, 250]);
export const band = (top, color = [0, top, 0]) => picture((_, y) => y >= top && color);
export const prop = (width, height) => picture((x) => x > 0 && [200, 0, 0], width, height);
export const blob = (atX, atY, color = [255, 255, 255]) =>
  picture((x, y) => Math.hypot(x - atX, 2 * (y - atY)) < 40 && color);

/** A ridge that repeats without a seam. Ridges of one height cross, so neither hides the other. */
export const ridge = (top, color, phase = 0) =>
  picture((x, y) => y >= top + 25 * Math.sin(phase + (4 * Math.PI * x) / WIDTH) && color);

/** Draws images over one another, from back to front. */
export function flatten(images, scale = 1) {
  const colorAt = (x, y) =>
    images.map(({ paint }) => paint(Math.floor(x / scale), Math.floor(y / scale))).findLast(Boolean);
  return picture(colorAt, WIDTH * scale, HEIGHT * scale);
}

/** The result of some drops on a scene. Each drop is a record of images by their paths without ".png". */
export function guessOn({ scene = { layers: [] }, selected }, ...drops) {
  const [draft, known, notes] = [new Draft(JSON.stringify({ version: 1, ...scene })), new Map(), []];
  for (const files of drops) {
    const images = Object.entries(files).map(([stem, image]) => {
      const path = `${stem}.png`;
      return { ...traitsOfPixels(path, image, path.includes('@2x') ? 2 : 1), path };
    });
    const height = draft.get(['screen', 'height']) ?? 540;
    selected = addGuessedLayers(draft, images, { known, height, selected, note: (note) => notes.push(note) });
    for (const image of images) known.set(image.name, image);
  }
  // The editor would reject the edit if this threw.
  parseScene(draft.text);
  const { layers } = draft;
  const shown = layers.filter(({ visible }) => visible !== false);
  return {
    layers,
    notes,
    selected,
    screen: draft.get(['screen']),
    ids: shown.map(({ id }) => id),
    factors: Object.fromEntries(shown.map(({ id, factor }) => [id, factor?.x])),
  };
}

export const guess = (...drops) => guessOn({}, ...drops);
