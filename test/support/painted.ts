import { PNG } from 'pngjs';

/** A PNG whose `paint(x, y)` gives a colour, or nothing for a clear texel. */
export function painted(width, height, paint) {
  const image = new PNG({ width, height });
  for (let n = 0; n < width * height; n++) {
    const rgb = paint(n % width, Math.floor(n / width));
    if (rgb) image.data.set([...rgb, 255], 4 * n);
  }
  return PNG.sync.write(image);
}

export const [BLUE, GREEN, RED] = [
  [0, 0, 255],
  [0, 255, 0],
  [255, 0, 0],
];

/** Loose art as an artist hands it over: a sky, a hill whose top is at 70% of the height, and a tree. */
export const ART = {
  'tree.png': painted(12, 40, () => RED),
  'hill.png': painted(320, 180, (_, y) => y >= 126 && GREEN),
  'sky.png': painted(320, 180, () => BLUE),
};
