import {
  addPiece,
  findLayer,
  getLayer,
  removePiece,
  setSeed,
  step,
  stopEmitter,
  tween,
  updateLayer,
} from 'bitecs-parallax';
import { describe, expect, it } from 'vitest';
import { about, look, play, pluck, refusal, scenery, worldOf } from '../support/worlds.js';

const ROW = { id: 'a', kind: 'strip', gap: [0, 50], pieces: ['box', 'tall'] };
const FIELD = { id: 'a', kind: 'scatter', spacing: 150, pieces: ['box'] };
const RAIN = {
  id: 'a',
  kind: 'emitter',
  period: 0.5,
  area: { y: 100 },
  pieces: [{ image: 'dot', velocity: { x: 10 } }],
};

describe('updateLayer', () => {
  it.each([
    [
      { id: 'a', frames: ['box', 'tall'], tileVelocity: { x: 0.1 } },
      { image: 'wide', frames: null, fit: 'height', mirror: true },
      ['frames'],
    ],
    [{ id: 'a', image: 'box' }, { frames: ['tall', 'wide'], fps: 1 }, []],
    [ROW, { pieces: ['wide'], axis: 'y', seed: 3 }, []],
    [{ ...ROW, count: 3, stopAtEnds: true }, { count: null, opacity: 0.5 }, ['count']],
    [FIELD, { gap: 10, jitter: 0 }, ['spacing']],
    [{ id: 'a', kind: 'group', period: { x: 300 }, pieces: ['box'] }, { pieces: ['tall', 'dot'] }, []],
  ])(
    'turns %j by %j into the layer that such a config gives, in its place and with its drift',
    (config, patch, dropped) => {
      const make = (layer) =>
        worldOf([
          { ...layer, velocity: { x: 7 } },
          { id: 'front', image: 'box' },
        ]);
      const merged = Object.fromEntries(
        Object.entries({ ...config, ...patch }).filter(([key]) => !dropped.includes(key)),
      );
      const world = make(config);
      const entity = findLayer(world, 'a');
      look(world, { x: 50 }, 1);
      updateLayer(world, 'a', patch);
      expect(scenery(look(world, {}, 2))).toEqual(about(scenery(look(make(merged), { x: 50 }, 3))));
      expect([findLayer(world, 'a'), getLayer(world, 'a')]).toMatchObject([entity, merged]);
    },
  );

  it("keeps the host's own pieces, with their images and frames", () => {
    const world = worldOf([ROW]);
    const own = [addPiece(world, 'a', 'tall'), addPiece(world, 'a', { frames: ['box', 'wide'], fps: 1 })];
    updateLayer(world, 'a', { pieces: ['dot'], count: 1 });
    expect(look(world, {}, 1)).toMatchObject([
      { image: 'dot' },
      { entity: own[0], image: 'tall' },
      { entity: own[1], image: 'wide' },
    ]);
  });

  it("lets an emitter's pieces fly on, with no burst and no pause", () => {
    const world = worldOf([RAIN]);
    const before = look(world, {}, 10.25);
    updateLayer(world, 'a', { period: 0.1 });
    expect(look(world)).toEqual(before);
    expect([0.04, 0.02, 0.1].map((dt) => look(world, {}, dt).length)).toEqual([20, 21, 22]);
    const xs = pluck(look(world), 'x');
    updateLayer(world, 'a', { pieces: ['tall'], emitting: false });
    expect(look(world, {}, 1)).toMatchObject(about(xs.map((x) => ({ image: 'tall', x: x + 10 }))));
  });

  it('takes back what getLayer gave', () => {
    const world = worldOf([{ ...ROW, velocity: { x: 5 } }]);
    const before = scenery(look(world, {}, 2));
    updateLayer(world, 'a', getLayer(world, 'a'));
    expect(scenery(look(world))).toEqual(before);
  });

  it.each([
    [{ kind: 'group' }, 'patch.kind'],
    [{ id: 'b' }, 'patch.id'],
    [{ gap: -500 }, 'patch.gap'],
    [{ pieces: ['nothing'] }, 'patch.pieces[0].image'],
    [{ pieces: null }, 'patch.pieces'],
    [{ spacing: 5 }, 'patch.spacing'],
    [{ gap: 5, density: 2 }, 'patch.density'],
  ])('refuses %j and changes nothing', (patch, path) => {
    const world = worldOf([ROW]);
    const before = look(world);
    expect(refusal(() => updateLayer(world, 'a', { opacity: 0.5, ...patch })).path).toBe(path);
    expect([look(world), getLayer(world, 'a')]).toEqual([before, ROW]);
  });
});

describe('getLayer', () => {
  it('gives what was given, with what has changed since', () => {
    const { id: _, ...config } = { ...RAIN, factor: 0.5, tint: '#ff0000', velocity: { y: 3 } };
    const world = worldOf([config]);
    tween(world, 'layer0', { to: { blur: 4 }, duration: 2 });
    stopEmitter(world, 'layer0');
    step(world, 1);
    expect(getLayer(world, 'layer0')).toEqual({
      ...config,
      id: 'layer0',
      blur: 2,
      emitting: false,
      drift: { x: 0, y: 3 },
    });
  });

  it("shares nothing with the host's objects", () => {
    const corners = [
      [0, 0],
      [9, 0],
      [0, 9],
    ].map(([x, y]) => ({ x, y }));
    const points = corners.map((corner) => ({ ...corner }));
    points[0].owner = points;
    const world = worldOf([{ ...RAIN, area: { points } }]);
    points[1].x = 99;
    getLayer(world, 'a').area.points.pop();
    expect(getLayer(world, 'a').area).toEqual({ points: corners });
  });
});

describe('setSeed', () => {
  it('gives the scenery of a world with that seed, but for a layer with its own', () => {
    const layers = [ROW, { ...FIELD, id: 'b', seed: 9 }];
    const world = worldOf(layers);
    const before = look(world);
    removePiece(world, before[0].entity, { forever: true });
    setSeed(world, 5);
    const ofB = (pieces) => pieces.filter(({ layer }) => layer === 'b');
    expect(scenery(look(world))).toEqual(scenery(look(worldOf(layers, { seed: 5 }))));
    expect(scenery(look(world))).not.toEqual(scenery(before));
    expect(ofB(look(world))).toEqual(ofB(before));
    expect(scenery(ofB(before))).toEqual(scenery(look(worldOf([{ ...FIELD, id: 'b' }], { seed: 9 }))));
    expect([refusal(() => setSeed(world, NaN)).path, world.parallax.seed]).toEqual(['seed', 5]);
  });

  it("decides an emitter's next pieces", () => {
    const layers = [{ ...RAIN, area: undefined, lifetime: 1 }];
    const [world, fresh] = [worldOf(layers), worldOf(layers, { seed: 5 })];
    step(world, 1.2);
    setSeed(world, 5);
    play(world, 2);
    expect(scenery(look(world))).toEqual(about(scenery(look(fresh, {}, 3.2))));
  });
});
