import { PNG } from 'pngjs';
import { expect, it } from 'vitest';
import { addGuessedLayers } from '../../editor/art-packs/guess-layers.js';
import { traitsOfPixels } from '../../editor/art-packs/image-traits.js';
import { Draft } from '../../editor/editing/draft.js';
import { EMPTY_SCENE } from '../../editor/editing/sketch.js';
import { ART, BLUE, painted, RED } from '../support/painted.js';

const band = (top) => painted(320, 180, (_, y) => y >= top && [0, top, 0]);

/** The layers and notes of a new scene after some drops, each of which is a record of PNGs by name. */
function guess(...drops) {
  const [draft, known, notes] = [new Draft(EMPTY_SCENE), new Map(), []];
  let selected;
  for (const files of drops) {
    const images = Object.entries(files).map(([name, bytes]) => {
      const { width, height, data } = PNG.sync.read(bytes);
      return traitsOfPixels(name, { width, height, data: new Uint8ClampedArray(data) }, name.includes('@2x') ? 2 : 1);
    });
    const height = draft.get(['screen', 'height']) ?? 540;
    selected = addGuessedLayers(draft, images, { known, height, selected, note: (note) => notes.push(note) });
    for (const image of images) known.set(image.name, image);
  }
  return { layers: draft.layers, notes };
}

it('hides no layer behind another, sets a flattened preview aside, and stands a prop on what shows of it', () => {
  const { layers, notes } = guess({
    'Preview.png': painted(320, 180, () => RED),
    'sky.png': ART['sky.png'],
    'Hills front.png': band(120),
    'meadow.png': band(150),
    'rock.png': painted(20, 20, (x, y) => x > 2 && y < 15 && RED),
  });
  expect(layers.map(({ id }) => id)).toEqual(['sky', 'Preview', 'Hills front', 'meadow', 'rock']);
  expect([layers[1].visible, layers[4].pieces[0].anchor]).toEqual([false, { x: 0.5, y: 0.75 }]);
  expect(notes).toEqual([expect.stringMatching(/Preview would cover/)]);
});

it.each(['sky.png', 'sky@2x.png'])('takes flat art beside a tall %s for smooth, with pivots at the foot', (sky) => {
  const { 'sky.png': _, ...art } = ART;
  const { layers } = guess({ ...art, [sky]: painted(640, 500, () => BLUE), 'far.png': band(90) });
  expect(layers).toHaveLength(4);
  expect([layers.filter(({ pixelArt }) => pixelArt), layers[3].pieces[0].pivot]).toEqual([[], { y: 1 }]);
});

it('gives layers that come one by one factors in the order of their depth, and leaves the others alone', () => {
  const files = { 'sky.png': ART['sky.png'], 'a.png': band(90), 'c.png': band(150), 'b.png': band(120) };
  const { layers } = guess(...Object.entries(files).map((file) => Object.fromEntries([file])));
  expect(layers.map(({ id, factor }) => [id, factor.x])).toEqual([
    ['sky', 0],
    ['a', 0.25],
    ['b', 0.344],
    ['c', 0.438],
  ]);
});
