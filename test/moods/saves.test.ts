import {
  getAtmosphere,
  getCycle,
  getMoods,
  restoreState,
  saveState,
  setAtmosphere,
  setCycle,
  setMood,
  step,
} from 'bitecs-parallax';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { between, check, pose, weather } from '../support/arbitraries.js';
import { about, look, refusal, scenery, worldOf } from '../support/worlds.js';

const SCENE = {
  version: 1,
  atmosphere: { haze: { color: '#cde', amount: 0.5 } },
  moods: {
    day: {},
    night: { atmosphere: { light: '#348' }, layers: { sky: { gradient: ['#012', '#235'] }, w: { opacity: 0.5 } } },
    storm: { layers: { w: { density: 1, velocity: { x: -80 }, timeScale: 2 }, sky: { offset: { y: 9 } } } },
    cave: { atmosphere: { light: '#444' }, zone: { left: 500, fade: 600 } },
  },
  cycle: { period: 7, moods: ['day', 'night'] },
  layers: [{ id: 'sky', gradient: ['#8cf', '#fff'], factor: 0 }],
};
const PLAIN = { ...SCENE, layers: [...SCENE.layers, { id: 'w', kind: 'weather', pieces: ['dot'] }] };
const copyOf = (world) => JSON.parse(JSON.stringify(saveState(world)));
const stateOf = (world, dt = 0) => [
  scenery(look(world, {}, dt)),
  getMoods(world),
  getAtmosphere(world),
  getCycle(world),
];

const mood = fc.constantFrom(...Object.keys(SCENE.moods));
const event = fc.oneof(
  fc.tuple(mood, fc.option(between(0, 1)), between(0, 3)).map(
    ([name, weight, duration]) =>
      (world) =>
        setMood(world, name, weight, { duration }),
  ),
  fc.tuple(between(0, 1), fc.constantFrom(3, 7, Infinity)).map(
    ([phase, period]) =>
      (world) =>
        setCycle(world, { phase, period }),
  ),
  fc.nat(0xffffff).map((light) => (world) => setAtmosphere(world, { light })),
  fc.tuple(pose, between(0, 2)).map(
    ([to, dt]) =>
      (world) =>
        look(world, to, dt),
  ),
);

it('restores the atmosphere, the weights, the phase and the weather after any history, in any other', () => {
  const history = fc.array(event, { maxLength: 8, size: 'max' });
  check(
    fc.property(weather, history, history, (layer, events, others) => {
      const scene = { ...SCENE, layers: [...SCENE.layers, { ...layer, id: 'w', density: 0.4 }] };
      const [world, other] = [worldOf(scene), worldOf(scene)];
      for (const act of events) act(world);
      for (const act of others) act(other);
      const saved = copyOf(world);
      const expected = stateOf(world);
      restoreState(other, saved);
      expect(stateOf(other)).toEqual(expected);
      expect(stateOf(other, 1.5)).toEqual(stateOf(world, 1.5));
    }),
    40,
  );
});

it.each(['sine', (t) => t * t])('goes on with a fade that was saved, and ends one that began later (%#)', (ease) => {
  const world = worldOf(PLAIN);
  setMood(world, 'storm');
  setMood(world, 'storm', 0, { duration: 4, ease });
  step(world, 1);
  const [saved, { storm }] = [copyOf(world), getMoods(world)];
  setMood(world, 'cave', 1, { duration: 9 });
  step(world, 1);
  const later = getMoods(world).storm;
  restoreState(world, saved);
  expect(getMoods(world).storm).toBe(storm);
  look(world, { x: -1e4 }, 1);
  expect(getMoods(world).storm).toBeCloseTo(ease === 'sine' ? later : (2 * storm) / 3);
  step(world, 2);
  expect(getMoods(world)).toMatchObject({ storm: 0, cave: 0 });
});

it('keeps a save valid when the atmosphere, the moods and the cycle are edited, and lets the edits through', () => {
  const world = worldOf(PLAIN);
  setMood(world, 'storm', 0.5);
  setMood(world, 'cave', 0.25);
  setAtmosphere(world, { haze: { amount: 1 } });
  step(world, 1.75);
  const edited = worldOf({
    ...PLAIN,
    atmosphere: { haze: { color: 0x123456, amount: 0 } },
    moods: { day: {}, dusk: {}, storm: {} },
    cycle: { period: 100, moods: ['day', 'dusk'] },
    layers: PLAIN.layers.map((layer) => ({ ...layer, haze: 0.5, lit: 0, timeScale: 2 })),
  });
  restoreState(edited, copyOf(world));
  expect(stateOf(edited).slice(1)).toEqual(
    about([
      { day: 0.5, dusk: 0.5, storm: 0.5 },
      { haze: { color: 0x123456, amount: 1 }, light: 0xffffff },
      { phase: 0.25, period: 100 },
    ]),
  );
});

it('opens a save from before the scene had moods at the hour of its clock', () => {
  const before = worldOf(PLAIN.layers);
  step(before, 10.5);
  const world = worldOf(PLAIN);
  setMood(world, 'storm');
  restoreState(world, copyOf(before));
  expect(getMoods(world)).toMatchObject({ day: 0, night: 1, storm: 0 });
});

it('refuses a damaged weight, and changes nothing', () => {
  const world = worldOf(PLAIN);
  setMood(world, 'storm');
  const saved = copyOf(world);
  saved.air.moods[0].weight = 7;
  expect(refusal(() => restoreState(world, saved)).path).toBe('saved.air.moods[0].weight');
  expect(getMoods(world).storm).toBe(1);
});
