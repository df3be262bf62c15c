import { createParallaxWorld, spawnLayers, step, visiblePieces } from 'bitecs-parallax';
import { landscapes, layers as presets } from 'bitecs-parallax/presets';
import { describe, expect, it } from 'vitest';
import { depthOf, reverseOrder, sceneryOf, spreadByDepth, tooSlowAmong } from '../../editor/editing/depth.js';
import { Draft } from '../../editor/editing/draft.js';
import { deleteLayers, moveLayers, nudge } from '../../editor/editing/layer-commands.js';
import { renameMood } from '../../editor/editing/moods.js';
import { optionOf } from '../../editor/editing/options.js';
import { Session } from '../../editor/editing/session.js';
import { sketchOf } from '../../editor/editing/sketch.js';
import { joinWarnings } from '../../editor/file-drop/join-scene.js';
import { sliderRangeOf } from '../../editor/options/slider-ranges.js';
import { layerFields, pieceFields } from '../../editor/options/value-specs.js';
import { fieldsMatching } from '../../editor/options/words.js';
import { bandsIn, spanOf, zonesOf } from '../../editor/preview/zones.js';
import { artFoldersIn } from '../../editor/starters/art-folders.js';
import { blankLayer } from '../../editor/starters/blank-layers.js';
import { addFitted } from '../../editor/starters/fit-layer.js';
import { PRESET_PLACES, presetLayer } from '../../editor/starters/presets.js';
import { addMood, READY_MOODS } from '../../editor/starters/ready-moods.js';

function open(layers, more = {}) {
  const sketch = sketchOf('test', JSON.stringify({ version: 1, ...more, layers }));
  const session = new Session({ initialKey: 'test', load: () => sketch, update() {} });
  const scene = () => {
    expect(session.rejectedEdit.value).toBeUndefined();
    return JSON.parse(session.sketch.value.text);
  };
  return { session, scene, ids: () => scene().layers.map(({ id }) => id) };
}

const SKY = { id: 'sky', gradient: ['#000088', '#8888ff'], factor: 0 };
const hill = (id, factor, more) => ({ id, image: `${id}.png`, factor, ...more });
const PACK = [SKY, hill('far', 0.15), hill('middle', 0.35), hill('near', { x: 0.8, y: 0.2 })];
const TREES = { id: 'trees', kind: 'strip', on: 'far', pieces: ['tree.png'] };
const preset = (session, name, height, selected) =>
  session.edit((draft) => addFitted(draft, presetLayer(name), PRESET_PLACES[name], { height, selected }));

describe('depth', () => {
  it('marks what a move leaves too slow, deals the factors out in order, and then spaces them evenly', () => {
    const { session, scene, ids } = open([...PACK, { id: 'rain', ...presets.rain({ factor: 0.5 }) }]);
    moveLayers(session, [3], 1);
    expect(ids()).toEqual(['sky', 'near', 'far', 'middle', 'rain']);
    expect(tooSlowAmong(scene().layers)).toEqual([2, 3]);
    for (const middle of [0.35, 0.346]) {
      session.edit((draft) => spreadByDepth(draft, sceneryOf(draft.layers)));
      expect(scene().layers.map(({ factor }) => factor)).toEqual([0, { x: 0.15, y: 0.037 }, middle, 0.8, 0.5]);
    }
  });

  it('reverses the scenery with its factors and what stands on it, and leaves the sky', () => {
    const { session, scene, ids } = open(PACK.toSpliced(2, 0, TREES));
    session.edit((draft) => reverseOrder(draft, sceneryOf(draft.layers)));
    const { layers } = scene();
    expect(ids()).toEqual(['sky', 'near', 'middle', 'far', 'trees']);
    expect(layers.map((_, n) => depthOf(layers, n))).toEqual([0, 0.15, 0.35, 0.8, 0.8]);
  });
});

describe('ready-made layers', () => {
  it('keeps every factor in order, whatever is added and whatever is selected', () => {
    for (const selected of [undefined, 0, 1, 2, 3]) {
      const { session, scene, ids } = open(PACK);
      for (const name of Object.keys(presets)) preset(session, name, 540, selected);
      expect(tooSlowAmong(scene().layers)).toEqual([]);
      expect([ids().slice(0, 4), ids().at(-1)]).toEqual([['sky', 'stars', 'clouds', 'mountains'], 'dust']);
      expect(ids().indexOf('lake')).toBeGreaterThan(ids().indexOf('near'));
    }
  });

  it('gives a plain scatter in front of factor 0.35 a factor between its neighbours', () => {
    const { session, scene } = open(PACK);
    session.edit((draft) => addFitted(draft, blankLayer('scatter', false), 'selected', { height: 540, selected: 2 }));
    expect(scene().layers[3]).toMatchObject({ kind: 'scatter', factor: 0.575 });
  });

  it.each(Object.keys(presets))('makes %s in a scene a quarter as high a quarter the size', (name) => {
    const boxesAt = (height) => {
      const { session, scene } = open([SKY]);
      preset(session, name, height);
      const world = createParallaxWorld({ viewport: { width: 2 * height, height } });
      spawnLayers(world, scene().layers.slice(1));
      step(world, 0);
      const boxes = visiblePieces(world);
      const meanHeight = boxes.reduce((sum, box) => sum + box.height, 0) / boxes.length / height;
      return { meanHeight, count: name in { hills: 1, mountains: 1, forest: 1 } ? 1 : boxes.length };
    };
    const [small, large] = [boxesAt(135), boxesAt(540)];
    expect(Math.abs(Math.log(small.meanHeight / large.meanHeight))).toBeLessThan(0.15);
    expect(Math.abs(Math.log(small.count / large.count))).toBeLessThan(0.25);
  });

  it.each([
    ['hills', 'lake'],
    ['lake', 'hills'],
  ])('keeps the hills above the water when %s comes before %s', (...names) => {
    const { session, scene, ids } = open([SKY]);
    for (const name of names) preset(session, name, 540, session.layers.value.length - 1);
    expect(ids()).toEqual(['sky', 'hills', 'lake']);
    expect(scene().layers[1]).toMatchObject({ height: [70, 150], offset: { y: -108 } });
  });
});

describe('moods', () => {
  const add = (session, name) => session.edit((draft) => addMood(draft, name, { height: 540 }));

  it('makes a day of the hours as they are added, and drops the cycle with its last hour', () => {
    const { session, scene } = open(PACK);
    for (const name of ['night', 'storm', 'dawn', 'dusk']) add(session, name);
    expect(scene().cycle.moods).toEqual(['day', 'day', 'dusk', 'night', 'night', 'dawn']);
    expect(scene().moods.night.layers).toEqual({
      sky: { wash: READY_MOODS.night.skyWash },
      'night stars': { opacity: 1 },
    });
    renameMood(session, 'dawn', 'sunrise');
    expect([scene().cycle.moods.at(-1), scene().moods.dawn]).toEqual(['sunrise', undefined]);
    for (const name of ['sunrise', 'dusk', 'night']) renameMood(session, name, undefined);
    expect([scene().cycle, Object.keys(scene().moods)]).toEqual([undefined, ['day', 'storm']]);
  });

  it('does not choose a mood again that was undone', () => {
    const { session } = open(PACK);
    add(session, 'night');
    session.mood = 'night';
    session.stepHistory('undo');
    add(session, 'night');
    expect(session.mood).toBeUndefined();
  });

  it('says that a scene which joins another leaves its moods behind', () => {
    const warningsOf = (scene) => joinWarnings('a.json', new Draft(JSON.stringify(scene)), { layers: PACK });
    expect([warningsOf(landscapes.valley()), warningsOf(PACK)]).toEqual([
      [expect.stringMatching(/haze, light and moods/)],
      [],
    ]);
  });

  it.each(Object.keys(landscapes))('adds each ready mood to %s', (name) => {
    const { layers, ...settings } = landscapes[name]();
    const { session, scene } = open(layers, settings);
    for (const mood of Object.keys(READY_MOODS)) add(session, mood);
    expect(Object.keys(scene().moods)).toEqual(expect.arrayContaining(Object.keys(READY_MOODS)));
  });

  it('sends to the chosen mood what a mood can change, and the rest to the layer', () => {
    const layers = [{ ...SKY, gradient: { stops: SKY.gradient, direction: 'up' } }, hill('far', 0.2, { offset: 5 })];
    const { session, scene } = open(layers, { moods: { night: {} } });
    session.mood = 'night';
    session.set(['atmosphere', 'haze', 'amount'], 0.4);
    session.set(['layers', 0, 'gradient', 'stops', 1], '#000000');
    session.set(['layers', 1, 'offset', 'y'], 30);
    session.set(['layers', 1, 'factor'], 0.3);
    expect(optionOf(scene(), ['layers', 1, 'offset'], 'night').value).toEqual({ x: 5, y: 30 });
    expect(optionOf(scene(), ['layers', 0, 'gradient'], 'night').value).toEqual({
      stops: ['#000088', '#000000'],
      direction: 'up',
    });
    nudge(session, { layer: 1 }, { x: 1, y: 1 });
    expect(scene().moods.night).toEqual({
      atmosphere: { haze: { amount: 0.4 } },
      layers: { sky: { gradient: ['#000088', '#000000'] }, far: { offset: { x: 6, y: 31 } } },
    });
    expect(scene().layers).toEqual([layers[0], { ...layers[1], factor: 0.3 }]);
    session.set(['layers', 0, 'image'], 'sky.png');
    for (const path of [
      ['atmosphere', 'haze'],
      ['layers', 1, 'offset'],
    ])
      session.set(path, undefined);
    expect(scene().moods).toEqual({ night: {} });
  });
});

describe('several layers', () => {
  it('sets one axis in all of them, and leaves each its other axis', () => {
    const { session, scene } = open(PACK);
    session.selection = { layer: 3, others: [1] };
    session.set(['layers', 3, 'factor', 'x'], 0.5);
    expect(scene().layers.map(({ factor }) => factor)).toEqual([0, { x: 0.5, y: 0.15 }, 0.35, { x: 0.5, y: 0.2 }]);
  });

  it('moves them as a block, and neither nudges nor deletes one that is locked', () => {
    const { session, scene, ids } = open(PACK);
    moveLayers(session, [1, 2], 3);
    expect([ids(), session.selectedLayers]).toEqual([
      ['sky', 'near', 'far', 'middle'],
      [2, 3],
    ]);
    session.locked.value = ['far'];
    nudge(session, session.selection, { x: 1, y: 0 });
    expect(
      scene()
        .layers.slice(2)
        .map(({ offset }) => offset),
    ).toEqual([undefined, { x: 1, y: 0 }]);
    deleteLayers(session, session.selectedLayers);
    expect(ids()).toEqual(['sky', 'near', 'far']);
  });
});

it('stretches a tile that is given a plain colour, and not the picture that follows', () => {
  const { session, scene } = open([SKY]);
  session.set(['layers', 0, 'image'], '#ff0000');
  expect(scene().layers[0]).toEqual({ id: 'sky', image: '#ff0000', fit: 'stretch', factor: 0 });
  session.set(['layers', 0, 'image'], 'sky.png');
  expect(scene().layers[0].fit).toBeUndefined();
});

it.each([
  ['biome', 'zone'],
  ['animation', 'frames'],
  ['Rotate', 'rotation'],
  ['scroll speed', 'factor'],
])('finds by the word %s the option %s', (word, key) => {
  const found = fieldsMatching([...layerFields('scatter'), ...pieceFields('scatter')], word).map((field) => field.key);
  expect(found).toContain(key);
  expect(found.length).toBeLessThan(10);
});

it("spans an offset's slider by the scene's height", () => {
  expect(sliderRangeOf(['layers', 0, 'offset'], { min: -1e9, max: 1e9 }, 'tile', 160)).toEqual([-160, 160]);
});

it('lays out zones by camera position, with their repeats, and turns the page when the camera leaves', () => {
  const zone = { left: 1000, right: 2000, period: 5000 };
  const scene = { layers: [hill('a', 1, { zone }), hill('b', 1, { zone })], moods: { cave: { zone: { left: 1500 } } } };
  const zones = zonesOf(scene, 'x', 1000);
  expect([spanOf(zones, 1000, 10_000), spanOf(zones, 1000, 12_000).from]).toEqual([{ from: -500, to: 10_000 }, 10_000]);
  expect(bandsIn(zones, { from: 0, to: 10_000 })).toEqual([
    { from: 1000, to: 10_000, names: ['cave'], lane: 0 },
    { from: 500, to: 1500, names: ['a', 'b'], lane: 1 },
    { from: 5500, to: 6500, names: ['a', 'b'], lane: 1 },
  ]);
});

it("offers a project's folders of art however full they are, and not its template's icons", () => {
  const pack = Array.from({ length: 30 }, (_, n) => `art/layer%20${n}.png`);
  expect(
    artFoldersIn(['favicon.svg', 'icons.svg', '../src/assets/hero.png', '../src/assets/vite.svg', ...pack]),
  ).toEqual([
    { title: 'art', names: pack },
    { title: '../src/assets', names: ['../src/assets/hero.png'] },
  ]);
});
