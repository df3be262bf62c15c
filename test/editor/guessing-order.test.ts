import { describe, expect, it } from 'vitest';
import { band, blob, flatten, guess, picture, prop, ridge, sky } from './guess.js';

const [PALE, DARK, RED] = [
  [130, 170, 220],
  [10, 30, 20],
  [160, 40, 30],
];
const UNSURE = /"Reverse the order".*"Spread by depth"/;

describe('the order', () => {
  const [far, middle, near] = [ridge(80, PALE), ridge(110, RED, 2), ridge(140, DARK, 4)];
  const crossingRidge = ridge(100, DARK, 3).paint;

  it.each([
    ['1', '2', '3', '4'],
    ['11', '10', '9', '8'],
    ['Layer_0003_0', 'Layer_0002_Lights', 'Layer_0001_1', 'Layer_0000_2'],
    ['layer_04_1920 x 1080', 'layer_03_1920 x 1080', 'layer_02_1920 x 1080', 'layer_01_1920 x 1080'],
    ['woods_2', 'woods_2_1', 'woods_2_2', 'woods_2_3'],
    ['layer_one', 'layer_two', 'layer_three', 'layer_four'],
    ['sky1', 'trees2', 'mountains3', 'hills4'],
  ])('follows the numbers from the sky on, against other clues: %s, %s', (...names) => {
    const files = Object.fromEntries([sky, middle, far, near].map((image, n) => [names[n], image]).reverse());
    const { layers, notes } = guess(files);
    expect([layers.map(({ image }) => image), notes]).toEqual([names.map((name) => `${name}.png`), []]);
  });

  it('finds the direction of each numbered family from the pixels', () => {
    const { ids } = guess({ rocks_1: middle, rocks_2: far, ground_1: near, ground_2: band(170, RED), sky });
    expect(ids).toEqual(['sky', 'rocks_2', 'rocks_1', 'ground_1', 'ground_2']);
  });

  it('ignores numbers that have the sky in their midst', () => {
    expect(guess({ 1: middle, 2: sky, 3: near, 4: far }).ids).toEqual(['2', '4', '1', '3']);
  });

  it('shows a sky that lies over a backing colour', () => {
    const { ids } = guess({ 1: near, 2: middle, 3: far, 4: sky, 5: picture(() => PALE) });
    expect(ids).toEqual(['5', '4', '3', '2', '1']);
  });

  it.each([
    ['haze', 'b', ridge(100, PALE), 'a', ridge(100, DARK, 3)],
    ['cover', 'b', ridge(90, DARK), 'a', ridge(110, DARK, 3)],
    ['words for places', 'far', ridge(100, DARK), 'near', ridge(100, PALE, 3)],
    ['words for things', 'mountains', ridge(100, DARK), 'forest', ridge(100, DARK, 3)],
  ])('goes by %s where nothing else tells', (_, backName, back, frontName, front) => {
    expect(guess({ [frontName]: front, [backName]: back, sky }).ids).toEqual(['sky', backName, frontName]);
    expect(guess({ sky, [backName]: back, [frontName]: front }).ids).toEqual(['sky', backName, frontName]);
  });

  it.each([
    ['detail', ridge(100, DARK), picture((x, y) => crossingRidge(x, y) && (x % 10 < 5 ? DARK : [30, 10, 20]))],
    [
      'how low they reach',
      picture((x, y) => y > 60 && y < 90 && x > 0 && DARK),
      picture((_, y) => y > 110 && y < 140 && DARK),
    ],
    ['hidden outlines', band(110, DARK), picture((x, y) => y > 40 && x % 80 < 4 && DARK)],
  ])('goes by %s between layers that are equally dark', (_, back, front) => {
    expect(guess({ sky, a: front, b: back }).ids).toEqual(['sky', 'b', 'a']);
    expect(guess({ sky, a: back, b: front }).ids).toEqual(['sky', 'a', 'b']);
  });

  it('puts a small sun behind layers of cloud, and a small bird in front of them', () => {
    const pack = { sky, clouds: blob(200, 30), hills: far };
    expect(guess({ ...pack, sun: prop(20, 20) }).ids).toEqual(['sky', 'sun', 'clouds', 'hills']);
    expect(guess({ ...pack, bird: prop(20, 20) }).ids).toEqual(['sky', 'clouds', 'bird', 'hills']);
  });

  it('is noted as a guess if nothing tells', () => {
    const { notes } = guess({ sky, a: ridge(100, DARK), b: ridge(100, DARK, 3) });
    expect(notes).toEqual([expect.stringMatching(UNSURE)]);
  });

  it('keeps clouds and birds slow, and behind the land', () => {
    const { factors } = guess({ birds: blob(60, 40, DARK), clouds: blob(200, 30), hills: far, pines: near, sky });
    expect(Object.keys(factors)).toEqual(['sky', 'clouds', 'birds', 'hills', 'pines']);
    expect([factors.birds < 0.2, factors.pines]).toEqual([true, 1]);
  });

  it('puts far planets between the stars and loose planets, with factors that grow and stay well below 1', () => {
    const { factors } = guess({
      'big-planet': prop(40, 40),
      'far-planets': blob(60, 40, RED),
      stars: picture((x, y) => (x * 7 + y * 13) % 97 === 0 && [255, 255, 255]),
      background: picture(() => DARK),
    });
    const speeds = Object.values(factors);
    expect(Object.keys(factors)).toEqual(['background', 'stars', 'far-planets', 'big-planet']);
    expect([speeds, speeds[3] < 0.5]).toEqual([speeds.toSorted(), true]);
  });
});

describe('what is not a layer', () => {
  // Every clue but a preview puts b behind a.
  const [a, b] = [ridge(110, DARK), ridge(95, PALE, 3)];

  it.each([1, 2])('is a preview at %i times the size, known by its pixels, which gives the order', (scale) => {
    expect(guess({ sky, a, b }).ids).toEqual(['sky', 'b', 'a']);
    const { ids, notes, screen } = guess({ valley: flatten([sky, a, b], scale), sky, a, b });
    expect([ids, screen]).toEqual([['sky', 'a', 'b'], { height: 180 }]);
    expect(notes).toEqual([expect.stringMatching(/valley would cover/)]);
  });

  it('is a preview that is numbered like the layers', () => {
    expect(guess({ 1: sky, 2: b, 3: a, 4: flatten([sky, b, a]) }).ids).toEqual(['1', '2', '3']);
  });

  it('is a preview that says nothing of a much wider layer, which may have been scrolled', () => {
    const wide = picture(a.paint, 1280, 180);
    expect(guess({ 1: sky, 2: b, 3: wide, valley: flatten([sky, a, b]) }).ids).toEqual(['1', '2', '3']);
  });

  it('is a preview that has no sky', () => {
    expect(guess({ sky, a, b, valley: flatten([a, b]) }).ids).toEqual(['sky', 'a', 'b']);
  });

  it('is a crop of the picture, known by its colours', () => {
    const layers = { 1: band(20, PALE), 2: ridge(70, RED), 3: ridge(130, DARK, 2) };
    const whole = flatten([sky, ...Object.values(layers)]);
    const valley = picture((x, y) => whole.paint(x + 50, y), 200, 180);
    expect(guess({ ...layers, valley }).ids).toEqual(['1', '2', '3']);
  });

  it('is not a sky that has the colour of the far layers', () => {
    const shade = (n) => [30 + n, 30, 30];
    const { ids } = guess({ 1: picture(() => shade(4)), 2: ridge(100, shade(2)), 3: ridge(100, shade(0), 3) });
    expect(ids).toEqual(['1', '2', '3']);
  });

  it('is an advert above the folder of layers, one that the preview lacks, or a tileset', () => {
    const advert = blob(160, 30, RED);
    expect(guess({ 'p/buy': advert, 'p/layers/sky': sky, 'p/layers/a': a, 'p/layers/b': b }).ids).toHaveLength(3);
    expect(guess({ 1: sky, 2: b, 3: a, buy: advert, valley: flatten([sky, b, a]) }).ids).toEqual(['1', '2', '3']);
    expect(guess({ sky, a, b, tileset: advert }).ids).toEqual(['sky', 'b', 'a']);
  });

  it('is a sheet of all the layers, and not a numbered layer that is called a tileset', () => {
    const sheet = picture((x, y) => [sky, b, a][Math.floor(y / 180)].paint(x, y % 180), 320, 540);
    expect(guess({ '1-sky': sky, '2-hills': b, '3-tileset': a, sheet }).ids).toEqual(['1-sky', '2-hills', '3-tileset']);
  });

  it('is a recoloured copy, or a second sky', () => {
    const { ids, layers } = guess({ hills_night: ridge(110, RED), hills: a, sky, dusk: picture(() => RED) });
    expect([ids, layers.length]).toEqual([['sky', 'hills'], 4]);
  });

  it.each([
    ['folders', (n) => `day/${n}`, (n) => `night/${n}`, 1],
    ['names', (n) => `day_${n}`, (n) => `night_${n}`, 1],
    ['sizes', (n) => `layer_${n}_320x180`, (n) => `layer_${n}_640x360`, 2],
  ])('is a second background, told apart by %s', (_, first, second, scale) => {
    const files = [sky, b, a].flatMap((image, n) => [
      [first(n), image],
      [second(n), flatten([image], scale)],
    ]);
    const { layers, notes } = guess(Object.fromEntries(files));
    expect(layers.map(({ image }) => image)).toEqual([0, 1, 2].map((n) => `${first(n)}.png`));
    expect(notes).toEqual([expect.stringMatching(/several backgrounds/)]);
  });
});
