import * as api from 'bitecs-parallax';
import { describe, expect, it } from 'vitest';
import { look, pluck, scenery, worldOf } from '../support/worlds.js';

const round = (pieces) =>
  scenery(pieces).map((piece) => JSON.stringify(piece, (_, v) => (typeof v === 'number' ? +v.toFixed(3) + 0 : v)));
const stores = (world) => world.parallax.components;

describe('a wave', () => {
  const wave = { x: 10, y: -20, rotation: 0.3, scale: 0.25, opacity: 0.4, period: 2 };
  const one = { kind: 'group', pieces: [{ image: 'box', x: 300, y: 200, pivot: 0, opacity: 0.5, wave }] };

  it('adds one sine to the rest pose, which the components keep, and is exact after a day', () => {
    const world = worldOf([one]);
    const sines = [0, 0.5, 0.5, 0.5, 86_400.5].map((dt) => {
      const [piece] = look(world, {}, dt);
      const sine = (piece.x - 300) / 10;
      const expected = [200 - 20 * sine, 0.3 * sine, 100 + 25 * sine, 0.5 + 0.4 * sine];
      expect([piece.y, piece.rotation, piece.width, piece.opacity]).toEqual(expected.map((v) => expect.closeTo(v, 6)));
      expect([stores(world).Position.x[piece.entity], stores(world).Sprite.rotation[piece.entity]]).toEqual([300, 0]);
      return sine;
    });
    expect(sines[0] ** 2 + sines[1] ** 2).toBeCloseTo(1, 6);
    expect([sines[2], sines[4]]).toEqual([expect.closeTo(-sines[0], 6), expect.closeTo(sines[0], 6)]);
  });

  it.each([
    { kind: 'strip', gap: [0, 50] },
    { kind: 'scatter', spacing: 170 },
    { kind: 'scatter', gap: 30, overlap: false },
    { kind: 'group', period: 300 },
  ])('never pops in at the edge of a $kind, and goes by place', (layer) => {
    const layers = [{ id: 'a', ...layer, pieces: [{ image: 'box', wave: { x: [50, 200], scale: 0.5, rotation: 1 } }] }];
    const [small, large] = [worldOf(layers), worldOf(layers, { viewport: { width: 3000, height: 2000 } })];
    for (let n = 0; n < 12; n++) {
      const seen = look(small, { x: 37 * n, y: 0 }, 0.13);
      look(large, { x: -1000, y: -700 }, 0.13);
      for (const point of [0, 799].flatMap((x) => [5, 50, 300, 599].map((y) => ({ x, y })))) {
        const far = api.pickPieces(large, { x: point.x + 1000 + 37 * n, y: point.y + 700 });
        expect(pluck(api.pickPieces(small, point), 'width')).toEqual(pluck(far, 'width'));
      }
      expect(seen.length).toBeGreaterThan(1);
    }
  });

  it('moves no place, and rays meet the moved piece', () => {
    const xs = (extra) => {
      const world = worldOf([{ id: 'a', kind: 'strip', gap: [0, 90], pieces: [{ image: 'box', ...extra }] }]);
      return look(world).map(({ entity }) => stores(world).Position.x[entity]);
    };
    expect(xs({ wave: { y: 9 } })).toEqual(xs({}));
    const world = worldOf([{ id: 'a', kind: 'group', pieces: [{ image: 'box', x: 300, wave: { x: 80 } }] }]);
    const [{ x }] = look(world, {}, 0.3);
    expect(api.raycast(world, 'a', { origin: { x: 0, y: 50 }, direction: { x: 1, y: 0 } }).distance).toBeCloseTo(x, 6);
  });

  it('works on an own piece in a layer that stood still, through a rebuild', () => {
    const world = worldOf([{ id: 'a', kind: 'strip', pieces: ['box'] }]);
    const before = pluck(look(world), 'y');
    api.addPiece(world, 'a', { image: 'box', y: 300, wave: { y: 50 } });
    const first = pluck(look(world, {}, 0.1), 'y');
    api.updateLayer(world, 'a', { gap: 0 });
    const second = pluck(look(world, {}, 0.5), 'y');
    expect(second.slice(0, -1)).toEqual(before);
    expect(second.at(-1) - 300).toBeCloseTo(300 - first.at(-1), 6);
    expect(first.at(-1)).not.toBe(300);
  });
});

describe('emitted pieces', () => {
  const fountain = {
    id: 'a',
    kind: 'emitter',
    period: 1,
    count: 1,
    area: { x: 400, y: 100 },
    pieces: [{ image: 'box', velocity: { x: 10, y: -800 }, acceleration: { y: 800 } }],
  };

  it.each([1, 7, 240])('accelerate exactly in %i steps, and come back from above the view', (steps) => {
    const world = worldOf([fountain]);
    for (let n = 0; n < steps; n++) api.step(world, 3.25 / steps);
    expect(look(world)).toMatchObject([{ x: expect.closeTo(422.5, 6), y: expect.closeTo(325, 6) }]);
  });

  it('fade in and out, while Sprite keeps its opacity', () => {
    const world = worldOf([
      { ...fountain, lifetime: 4, fadeIn: 1, fadeOut: 2, pieces: [{ image: 'box', opacity: 0.8 }] },
    ]);
    const seen = [1.25, 1.25, 2].map((dt) => look(world, {}, dt)[0]);
    expect(pluck(seen, 'opacity')).toEqual([0.2, 0.8, 0.2].map((v) => expect.closeTo(v, 6)));
    expect(stores(world).Sprite.opacity[seen[2].entity]).toBe(0.8);
  });

  const snow = {
    id: 'a',
    kind: 'emitter',
    period: [0.05, 0.1],
    burst: 3,
    area: { y: -120, width: 800 },
    pieces: [{ image: 'box', velocity: { y: [90, 400] }, acceleration: { x: [-9, 9] }, spin: [0, 1], wave: { x: 20 } }],
  };

  it('are there at the first step after a warm-up, as if it had run', () => {
    const ran = worldOf([snow]);
    for (let n = 0; n < 400; n++) api.step(ran, 0.01);
    const expected = round(look(ran));
    expect(round(look(worldOf([{ ...snow, warmUp: 4 }])))).toEqual(expected);
    expect(expected.length).toBeGreaterThan(50);
  });

  it('go on alike after a save', () => {
    const [world, other] = [0, 1].map(() => worldOf([{ ...snow, warmUp: 4, fadeIn: 2 }]));
    look(world, {}, 0.5);
    api.restoreState(other, JSON.parse(JSON.stringify(api.saveState(world))));
    expect(round(look(other, {}, 1))).toEqual(round(look(world, {}, 1)));
  });

  it('keep their order of birth while one old piece holds the queue up', () => {
    const world = worldOf([{ ...snow, lifetime: 0.3, area: { y: 100, width: 700 } }]);
    const own = api.addPiece(world, 'a', 'box');
    const born = [own];
    api.onPieceSpawn(world, (eid) => born.push(eid));
    api.onPieceRecycle(world, (eid) => born.splice(born.indexOf(eid), 1));
    for (let n = 0; n < 300; n++) expect(pluck(look(world, {}, 0.05), 'entity')).toEqual(born);
  });
});

it.each([[['box']], [['box', 'tall']]])('keeps Sprite.image true for animated scenery of %j', (images) => {
  const pieces = images.map((image) => ({ frames: [image, 'wide'], fps: 2 }));
  const world = worldOf([{ id: 'a', kind: 'scatter', spacing: 30, pieces }]);
  const shown = (x) => [...new Set(pluck(look(world, { x }, 0.5), 'image'))].sort();
  expect([shown(0), shown(90), shown(9000)]).toEqual([['wide'], images, ['wide']]);
  api.addPiece(world, 'a', { image: 'tall', x: 9100 });
  expect([shown(9000), shown(9000)][1]).toEqual(['tall', 'wide']);
});

it('draws own pieces between the zIndex levels of dense scenery, and picks as a full search does', () => {
  const pieces = [0, 2].map((zIndex) => ({ image: 'box', scale: [0.2, 0.6], rotation: [0, 3], zIndex }));
  const world = worldOf([{ id: 'a', kind: 'scatter', spacing: 15, pieces }]);
  look(world);
  for (let n = 0; n < 40; n++) api.addPiece(world, 'a', { image: 'box', x: 17 * n, y: 250, zIndex: (n % 5) - 1 });
  const holds = ({ x, y, width, height, rotation }, point) => {
    const [dx, dy, cos, sin] = [point.x - x, point.y - y, Math.cos(rotation), Math.sin(rotation)];
    return [dx * cos + dy * sin, dy * cos - dx * sin].every((at, axis) => at >= 0 && at < [width, height][axis]);
  };
  const expectTrue = (all) => {
    const levels = all.map(({ entity }) => stores(world).Sprite.zIndex[entity]);
    expect(levels).toEqual(levels.toSorted((a, b) => a - b));
    for (let x = 1.5; x < 800; x += 61) {
      const expected = all.filter((piece) => holds(piece, { x, y: 300 })).reverse();
      expect(api.pickPieces(world, { x, y: 300 })).toEqual(expected);
    }
  };
  const all = look(world, { x: 33 });
  expectTrue(all);
  const { entity } = all.find(({ width }) => width < 70);
  api.tween(world, entity, { to: { x: 390, y: 290 }, duration: 0.1 });
  expectTrue(look(world, {}, 1));
});
