import {
  addCamera,
  clearLayers,
  findLayer,
  getAtmosphere,
  getCamera,
  getCycle,
  getLayer,
  getMoods,
  setAtmosphere,
  setCamera,
  setCycle,
  setMood,
  spawnLayers,
  step,
  tween,
  updateLayer,
  visiblePieces,
} from 'bitecs-parallax';
import { describe, expect, it, vi } from 'vitest';
import { about, look, play, refusal, worldOf } from '../support/worlds.js';

const box = { id: 'a', kind: 'group', pieces: ['box'], opacity: 0.2 };
const sceneOf = (rest, layers = [box]) => ({ version: 1, layers, ...rest });
const opacities = (values) =>
  Object.fromEntries(Object.entries(values).map(([name, opacity]) => [name, { layers: { a: { opacity } } }]));
const first = (world, dt = 0) => look(world, {}, dt)[0];

describe('a mood', () => {
  it("adds its difference times its weight, and leaves the layer's own value", () => {
    const night = { layers: { a: { opacity: 1, tint: '#002040', offset: { y: 100 } } } };
    const world = worldOf(sceneOf({ moods: { night } }, [{ ...box, offset: { x: 7, y: 20 } }]));
    expect(getMoods(world)).toEqual({ night: 0 });
    setMood(world, 'night', 0.25);
    expect(first(world)).toMatchObject(about({ opacity: 0.4, tint: 0xbfc7cf, x: 7, y: 40 }));
    expect(getLayer(world, 'a')).toMatchObject({ opacity: 0.2, offset: { x: 7, y: 20 } });
    updateLayer(world, 'a', { opacity: 0.6 });
    expect(first(world).opacity).toBeCloseTo(0.7);
    world.parallax.components.Layer.opacity[findLayer(world, 'a')] = 0;
    expect(first(world).opacity).toBeCloseTo(0.25);
  });

  it('shares with the moods that name the same value, and only with those', () => {
    const world = worldOf(sceneOf({ moods: { ...opacities({ b: 1, c: 0.4 }), d: { layers: { a: { tint: 0 } } } } }));
    setMood(world, 'b', 1);
    setMood(world, 'd', 1);
    expect(first(world)).toMatchObject({ opacity: 1, tint: 0 });
    setMood(world, 'c', 0.5);
    expect(first(world).opacity).toBeCloseTo(0.8);
  });

  it('fades from where it is, along its curve, and waits while time does', () => {
    const world = worldOf(sceneOf({ moods: { storm: {} } }));
    const [replaced, onComplete] = [vi.fn(), vi.fn()];
    setMood(world, 'storm', 1, { duration: 4, ease: 'easeIn', onComplete: replaced });
    step(world, 0);
    expect(getMoods(world).storm).toBe(0);
    play(world, 2);
    expect(getMoods(world).storm).toBeCloseTo(0.25);
    setMood(world, 'storm', 0, { duration: 1, onComplete });
    play(world, 0.5);
    expect(getMoods(world).storm).toBeCloseTo(0.125);
    play(world, 0.5);
    expect(getMoods(world).storm).toBe(0);
    play(world, 5);
    expect([replaced.mock.calls.length, onComplete.mock.calls.length]).toEqual([0, 1]);
  });

  it('reports a broken easing function once, and ends the fade', () => {
    const world = worldOf(sceneOf({ moods: { storm: {} } }));
    setMood(world, 'storm', 1, { duration: 4, ease: (t) => (t > 0 ? NaN : 0) });
    expect(refusal(() => step(world, 1)).path).toBe('ease');
    step(world, 1);
    expect(getMoods(world).storm).toBe(1);
  });

  it('follows the main camera through its zone, unless it is held', () => {
    const world = worldOf(sceneOf({ moods: { cave: { zone: { left: 9000, fade: 600 } } } }));
    setCamera(world, { x: 20_000 }, addCamera(world, { viewport: { width: 9, height: 9 } }));
    const weightAt = (centre) => look(world, { x: centre - 400 }) && getMoods(world).cave;
    expect([8000, 8400, 8700, 9000, 1e9].map(weightAt)).toEqual([0, 0, 0.5, 1, 1]);
    setMood(world, 'cave', 0.1);
    expect(weightAt(1e9)).toBe(0.1);
    setMood(world, 'cave', null);
    expect(weightAt(8850)).toBe(0.75);
  });

  it('thins and thickens scenery and weather', () => {
    const layers = [
      { id: 'a', kind: 'scatter', spacing: 40, pieces: ['dot'], density: 0 },
      { id: 'b', kind: 'weather', spacing: 40, pieces: ['dot'], density: 0 },
    ];
    const world = worldOf(sceneOf({ moods: { m: { layers: { a: { density: 1 }, b: { density: 1 } } } } }, layers));
    setMood(world, 'm', 0.5);
    const plain = look(worldOf(layers.map((layer) => ({ ...layer, density: 0.5 }))));
    expect(plain.length).toBeGreaterThan(200);
    expect(look(world).map(({ x }) => x)).toEqual(plain.map(({ x }) => x));
  });

  it.each([1, 7, 60, 144])('moves and ages a layer equally far at %i frames a second', (fps) => {
    const moods = { gale: { layers: { a: { velocity: { x: 100 }, timeScale: 3 } } } };
    const world = worldOf(sceneOf({ moods }));
    const { Layer } = world.parallax.components;
    setMood(world, 'gale', 1, { duration: 2, ease: 'sine' });
    play(world, 3, fps);
    const eid = findLayer(world, 'a');
    expect([Layer.driftX[eid], Layer.age[eid]]).toEqual(about([200, 7], 2));
  });

  it('cross-fades gradients whose stops differ', () => {
    const dusk = { layers: { a: { gradient: ['#000', '#f00', '#000'] } } };
    const world = worldOf(
      sceneOf({ moods: { dusk } }, [{ id: 'a', gradient: { stops: ['#000', '#00f'], direction: 'up' } }]),
    );
    const imageAt = (weight) => setMood(world, 'dusk', weight) ?? first(world).image;
    expect([0, 0.5, 1].map(imageAt)).toEqual([
      'linear-gradient(0deg, #000000ff 0%, #0000ffff 100%)',
      'linear-gradient(0deg, #000000ff 0%, #800040ff 50%, #000080ff 100%)',
      'linear-gradient(0deg, #000000ff 0%, #ff0000ff 50%, #000000ff 100%)',
    ]);
    updateLayer(world, 'a', { gradient: ['#fff', '#fff'] });
    expect(imageAt(0.5)).toBe('linear-gradient(180deg, #808080ff 0%, #ff8080ff 50%, #808080ff 100%)');
  });
});

describe('a cycle', () => {
  const moods = { ...opacities({ dawn: 0.4, day: 1, night: 0, cave: 0.1 }) };
  const cycled = () => worldOf(sceneOf({ moods, cycle: { period: 40, moods: ['dawn', 'day', 'day', 'night'] } }));

  it('cross-fades evenly, holds a mood that is named twice, and comes round', () => {
    const world = cycled();
    const after = (seconds) => first(world, seconds).opacity;
    expect([0, 5, 5, 5, 10, 10, 5, 45].map(after)).toEqual(about([0.4, 0.7, 1, 1, 0.5, 0.2, 0.4, 0.7]));
  });

  it('takes a time of day, and a new period without a jump', () => {
    const world = cycled();
    setCycle(world, { phase: 0.625 });
    setCycle(world, { period: 400 });
    expect(getMoods(world)).toEqual({ dawn: 0, day: 0.5, night: 0.5, cave: 0 });
    step(world, 50);
    expect(getCycle(world)).toEqual({ phase: 0.75, period: 400 });
    setCycle(world, { period: Infinity });
    step(world, 50);
    expect(getMoods(world).night).toBe(1);
  });

  it('lies under the other moods, so a cave is as dark by night as by day', () => {
    const world = cycled();
    setMood(world, 'cave');
    expect([10, 20].map((dt) => first(world, dt).opacity)).toEqual([0.1, 0.1]);
    setMood(world, 'cave', 0.5);
    expect(first(world).opacity).toBeCloseTo(0.05);
  });

  it('gives way to one of its moods that is held, and takes it back without a jump', () => {
    const world = cycled();
    step(world, 12);
    setMood(world, 'night');
    expect(first(world).opacity).toBe(0);
    setMood(world, 'night', null, { duration: 2 });
    expect([0, 1, 1].map((dt) => first(world, dt).opacity)).toEqual(about([0, 0.5, 1]));
  });
});

describe('the atmosphere', () => {
  it('takes patches, and reports moods', () => {
    const night = { atmosphere: { light: '#000080', haze: { amount: 1 } } };
    const world = worldOf(sceneOf({ atmosphere: { haze: { color: '#cde', amount: 0.5 } }, moods: { night } }));
    setAtmosphere(world, { haze: { color: 0x102030 } });
    setAtmosphere(world, { light: '#f0f0f0' });
    setMood(world, 'night', 0.5);
    expect(getAtmosphere(world)).toEqual({ haze: { color: 0x102030, amount: 0.75 }, light: 0x7878b8 });
    expect(first(world).tint).toBe(0xffffff);
  });

  it('fades from no haze into a dark one without passing through grey', () => {
    const world = worldOf(sceneOf({ moods: { smoke: { atmosphere: { haze: { color: '#123', amount: 0.8 } } } } }));
    setMood(world, 'smoke', 0.5);
    expect(getAtmosphere(world).haze).toEqual({ color: 0x112233, amount: 0.4 });
  });
});

describe('a later scene', () => {
  it('adds its moods by name, and replaces the atmosphere and the cycle only if it has them', () => {
    const start = { atmosphere: { light: 1 }, moods: opacities({ b: 1, c: 0 }), cycle: { period: 9, moods: ['c'] } };
    const world = worldOf(sceneOf(start));
    setMood(world, 'b');
    spawnLayers(world, sceneOf({ moods: opacities({ b: 0.5, d: 1 }) }, []));
    expect([getMoods(world), first(world).opacity, getAtmosphere(world).light]).toEqual([{ b: 1, c: 1, d: 0 }, 0.5, 1]);
    spawnLayers(world, sceneOf({ atmosphere: { haze: { amount: 1 } }, cycle: { period: 9, moods: ['d'] } }, []));
    expect([getMoods(world), getAtmosphere(world).light]).toEqual([{ b: 1, c: 0, d: 1 }, 0xffffff]);
    clearLayers(world);
    expect([getMoods(world), getCycle(world), getAtmosphere(world).haze.amount]).toEqual([{}, undefined, 0]);
  });

  it('may bring the layer that a mood was warned of', () => {
    const onWarning = vi.fn();
    const world = worldOf(
      sceneOf({ moods: { night: { layers: { stars: { opacity: 1 } } } } }, [{ ...box, id: 'star' }]),
      { onWarning },
    );
    expect(onWarning.mock.calls).toEqual([
      ['moods.night.layers.stars: there is no layer "stars"; did you mean "star"?'],
    ]);
    setMood(world, 'night');
    spawnLayers(world, [{ ...box, id: 'stars' }]);
    step(world, 0);
    expect(visiblePieces(world).map(({ opacity }) => opacity)).toEqual([0.2, 1]);
  });
});

describe('refusals', () => {
  const layers = [box, { id: 'hill', image: 'wide' }, { id: 'sky', gradient: [0, 1] }];
  const moodOf = (id, options) => ({ moods: { m: { layers: { [id]: options } } } });

  it.each([
    [{ atmosphere: { haze: 0.5 } }, 'atmosphere.haze', '{ color, amount }'],
    [{ moods: [{}] }, 'moods', 'by name'],
    [{ moods: { m: { layers: [{ id: 'a' }] } } }, 'moods.m.layers', 'by layer id'],
    [{ moods: { m: { light: 0 } } }, 'moods.m.light', 'move it into "atmosphere"'],
    [{ haze: { amount: 1 } }, 'haze', 'move it into "atmosphere"'],
    [moodOf('a', { opacty: 1 }), 'moods.m.layers.a.opacty', '"opacity"'],
    [moodOf('a', { opacity: 2 }), 'moods.m.layers.a.opacity', 'from 0 to 1'],
    [moodOf('hill', { density: 1 }), 'moods.m.layers.hill.density', 'a tile layer'],
    [moodOf('a', { tileVelocity: 1 }), 'moods.m.layers.a.tileVelocity', 'a group layer'],
    [moodOf('hill', { gradient: [0, 1] }), 'moods.m.layers.hill.gradient', 'shows an image'],
    [moodOf('sky', { gradient: { stops: [0, 1], radial: true } }), 'moods.m.layers.sky.gradient', 'another way'],
    [{ moods: { night: {} }, cycle: { period: 1, moods: ['nigth'] } }, 'cycle.moods[0]', '"night"'],
    [{ moods: { m: {} }, cycle: { period: 0, moods: ['m'] } }, 'cycle.period', 'above 0'],
    [{ moods: { m: { zone: { left: 0 } } }, cycle: { period: 1, moods: ['m'] } }, 'moods.m.zone', 'two moods'],
  ])('%j is refused by its path, and changes nothing', (rest, path, words) => {
    const world = worldOf();
    expect(refusal(() => spawnLayers(world, sceneOf(rest, layers)))).toMatchObject({
      code: 'invalid-config',
      path,
      message: expect.stringContaining(words),
    });
    expect([look(world), getMoods(world)]).toEqual([[], {}]);
  });

  it('names the argument of a bad call', () => {
    const world = worldOf(sceneOf({ moods: { night: {} } }));
    const calls = [
      () => setMood(world, 'constructor'),
      () => setMood(world, 'night', 2),
      () => setMood(world, 'night', 1, { duration: -1 }),
      () => setCycle(world, { phase: 0.5 }),
      () => setAtmosphere(world, { light: 'red' }),
    ];
    expect(calls.map((call) => refusal(call).path)).toEqual([
      'mood',
      'weight',
      'options.duration',
      'cycle',
      'atmosphere.light',
    ]);
    expect(getMoods(world)).toEqual({ night: 0 });
  });
});

describe('timeScale and tweens', () => {
  it("change the pace of a layer's clock without a jump, and leave its drift", () => {
    const world = worldOf([{ id: 'a', frames: ['box', 'wide'], velocity: { x: 10 }, timeScale: 2 }]);
    step(world, 1);
    updateLayer(world, 'a', { timeScale: 0 });
    step(world, 1);
    expect(getLayer(world, 'a')).toMatchObject({ age: 2, drift: { x: 20 } });
    tween(world, 'a', { to: { timeScale: 4 }, duration: 2 });
    play(world, 3, 1);
    expect(getLayer(world, 'a').age).toBeCloseTo(10);
  });

  it('move wash, lit, and a haze that went by depth', () => {
    const world = worldOf([{ ...box, factor: 0.2 }]);
    tween(world, 'a', { to: { wash: { color: '#000', amount: 1 }, haze: 0, lit: 0.5 }, duration: 2 });
    step(world, 1);
    expect(getLayer(world, 'a')).toMatchObject(about({ wash: { color: 0, amount: 0.5 }, haze: 0.4, lit: 0.75 }));
  });

  it.each([1, 60])('bring a camera equally far by its velocity at %i frames a second', (fps) => {
    const world = worldOf();
    setCamera(world, { velocity: { x: 100 } });
    tween(world, world.parallax.camera, { to: { velocity: { x: 300 } }, duration: 1.5, delay: 0.25 });
    play(world, 3, fps);
    expect(getCamera(world)).toMatchObject(about({ x: 25 + 300 + 375, velocity: { x: 300, y: 0 } }, 3));
  });
});
