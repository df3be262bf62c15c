import { landscapes, layers as presets } from 'bitecs-parallax/presets';
import { describe, expect, it } from 'vitest';
import { band, blob, guess, guessOn, picture, prop, ridge, sky } from './guess.js';

describe('a new scene', () => {
  it('hides no layer behind another, sets a preview aside, and stands a prop on what shows of it', () => {
    const { layers, notes } = guess({
      Preview: picture(() => [255, 0, 0]),
      sky,
      'Hills front': band(120),
      meadow: band(150),
      rock: picture((x, y) => x > 2 && y < 15 && [255, 0, 0], 20, 20),
    });
    expect(layers.map(({ id }) => id)).toEqual(['sky', 'Preview', 'Hills front', 'meadow', 'rock']);
    expect([layers[1].visible, layers[4].pieces[0].anchor]).toEqual([false, { x: 0.5, y: 0.75 }]);
    expect(notes).toEqual([expect.stringMatching(/Preview would cover/)]);
  });

  it.each(['sky', 'sky@2x'])('takes flat art beside a tall %s for smooth, with pivots at the foot', (name) => {
    const tall = picture(() => [0, 0, 255], 640, 500);
    const { layers } = guess({ tree: prop(12, 40), hill: band(126), [name]: tall, far: band(90) });
    expect(layers).toHaveLength(4);
    expect([layers.filter(({ pixelArt }) => pixelArt), layers[3].pieces[0].pivot]).toEqual([[], { y: 1 }]);
  });

  it('gives layers that come one by one factors in the order of their depth, and leaves the others alone', () => {
    const { factors } = guess({ sky }, { a: band(90) }, { c: band(150) }, { b: band(120) });
    expect(Object.entries(factors)).toEqual(Object.entries({ sky: 0, a: 0.25, b: 0.344, c: 0.438 }));
  });

  it('names layers without the words that all the files share', () => {
    const name = (part) => `cyberpunk_street_${part}_1920 x 1080`;
    const { ids } = guess({
      [name('background')]: sky,
      [name('midground')]: band(90),
      [name('foreground')]: band(140),
    });
    expect(ids).toEqual(['background', 'midground', 'foreground']);
  });

  it('takes a narrow gradient for the sky', () => {
    const { layers, screen } = guess({ background: picture(sky.paint, 8, 64), a: band(90), b: band(140) });
    expect([layers[0], screen]).toMatchObject([{ id: 'background', fit: 'height', factor: { x: 0 } }, { height: 180 }]);
  });

  it('makes a tile of a narrow slice that is as tall as the other layers', () => {
    const { layers } = guess({ sky, clouds: picture(band(60).paint, 90, 180), hills: band(120) });
    expect(layers.map(({ image }) => image)).toEqual(['sky.png', 'clouds.png', 'hills.png']);
  });

  it('raises a cropped band until it shows, and puts cropped clouds at the top', () => {
    const cropped = (height, color) => picture((x, y) => y > 5 + 5 * Math.sin(x / 10) && color, 320, height);
    const clouds = picture(blob(160, 20).paint, 320, 40);
    const { layers } = guess({ sky, clouds, mountains: cropped(60, [90, 110, 160]), trees: cropped(80, [0, 60, 0]) });
    expect(layers.map(({ id, align }) => [id, align?.y])).toEqual([
      ['sky', 1],
      ['clouds', undefined],
      ['mountains', 1],
      ['trees', 1],
    ]);
    expect([60 - layers[2].offset.y > 80, layers[3].offset]).toEqual([true, undefined]);
  });
});

describe('a seam', () => {
  const slope = picture((x, y) => y > 60 + x / 4 && [0, 90, 0]);
  const towers = picture((x, y) => y > [40, 120, 60, 130, 50, 140, 70, 110][Math.floor(x / 40)] && [40, 0, 60]);

  it.each([
    ['slope', slope, true, /"slope".*is mirrored/],
    ['near', towers, undefined, /"near".*Turn Mirror on/],
    ['shops', slope, undefined, /"shops".*Turn Mirror on/],
  ])('in %s is mirrored only if it looks like a landscape, and is noted either way', (name, image, mirror, note) => {
    const { layers, notes } = guess({ sky, [name]: image });
    expect([layers[1].mirror, notes]).toEqual([mirror, [expect.stringMatching(note)]]);
  });

  it('is not found in art that repeats', () => {
    const { layers, notes } = guess({ sky, hills: ridge(100, [0, 90, 0]) });
    expect([layers[1].mirror, notes]).toEqual([undefined, []]);
  });
});

describe('a scene of presets', () => {
  const scene = {
    screen: { height: 180 },
    layers: [
      { id: 'sky', gradient: ['#123', '#456'], factor: 0 },
      presets.mountains({ id: 'peaks', height: [60, 120] }),
      presets.hills({ id: 'hills', height: [20, 50] }),
      presets.rain({ id: 'rain' }),
    ],
  };

  it.each([
    [undefined, 'hills'],
    [1, 'peaks'],
  ])('stands a prop on terrain, with layer %s selected', (selected, on) => {
    expect(guessOn({ scene, selected }, { tree: prop(12, 40) }).layers.find(({ id }) => id === 'tree').on).toBe(on);
  });

  it('puts clouds behind the land, and a band behind the rain and behind terrain that it would hide', () => {
    const { ids, factors } = guessOn({ scene }, { clouds: blob(90, 30) }, { cliff: band(100) }, { verge: band(165) });
    expect(ids).toEqual(['sky', 'clouds', 'peaks', 'cliff', 'hills', 'verge', 'rain']);
    expect(factors).toMatchObject({ clouds: 0.05, cliff: 0.3, verge: 0.625 });
  });

  it.each(Object.keys(landscapes))('keeps the layers of the %s as they are', (name) => {
    const own = landscapes[name]();
    const { layers } = guessOn({ scene: own }, { tree: prop(12, 40), bird: prop(16, 8) });
    expect(layers.filter(({ id }) => id !== 'tree' && id !== 'bird')).toEqual(own.layers);
    expect(layers).toHaveLength(own.layers.length + 2);
  });
});

describe.each(['emitter', 'weather'])('a selected %s', (kind) => {
  const motion = { velocity: { y: [500, 600] }, orient: true, opacity: 0.5 };
  const dropOn = (pieces, files) => {
    const scene = { layers: [presets.hills({ id: 'hills' }), { id: 'rain', kind, pieces }] };
    return guessOn({ scene, selected: 1 }, files);
  };

  it.each([{ image: '#cde' }, { gradient: ['#fff', '#000'] }])('swaps the piece %j for a small image', (look) => {
    const { layers, selected } = dropOn([{ ...look, width: 1, height: 20, ...motion }], { drop: prop(4, 16) });
    expect([layers.length, selected, layers[1].pieces]).toEqual([2, 1, [{ image: 'drop.png', ...motion }]]);
  });

  it('keeps a piece that has an image, and adds one that moves alike and is small enough', () => {
    const leaf = { image: 'leaf.png', scale: [1, 2], ...motion };
    const { layers } = dropOn([leaf], { petal: prop(90, 135) });
    expect(layers[1].pieces).toEqual([leaf, { image: 'petal.png', scale: [0.125, 0.25], ...motion }]);
  });

  it('leaves a backdrop to become a layer', () => {
    expect(dropOn(['#cde'], { verge: band(165) }).ids).toEqual(['hills', 'verge', 'rain']);
  });
});
