import { addCamera, layerToScreen, setCamera, updateLayer, visiblePieces } from 'bitecs-parallax';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { between, check, content, motion, pose, standing, zone } from '../support/arbitraries.js';
import { about, look, play, pluck, scenery, worldOf } from '../support/worlds.js';

it('keeps exactly the pieces that a world point inside it centres, as the layer drifts', () => {
  const plain = fc
    .tuple(
      content.filter(({ kind }) => kind),
      motion,
      between(-80, 80),
    )
    .map(([a, b, x]) => [{ id: 'a', ...a, ...b, velocity: { x } }]);
  let [kept, dropped] = [0, 0];
  check(
    fc.property(fc.oneof(plain, standing), zone, pose, (given, { fade: _, ...area }, camera) => {
      const [layer, ...rest] = given.map((each) => ({ ...each, zoomFactor: 1 }));
      const layers = [{ ...layer, pieces: layer.pieces.map((piece) => ({ ...piece, rotation: 0 })) }, ...rest];
      const { factor = { x: 1, y: 1 } } = layers.at(-1);
      fc.pre(factor.x !== 0 && factor.y !== 0);
      const [open, zoned] = [worldOf(layers), worldOf(layers.with(0, { ...layers[0], zone: area }))];
      for (let i = 0; i < 4; i++) {
        const at = { x: camera.x + 60 * i, y: camera.y };
        const inside = ({ layer, x, y, width, height }) => {
          const [from, to, point] =
            'left' in area
              ? [area.left, area.right, at.x + 400 + (x + width / 2 - 400) / factor.x]
              : [area.top, area.bottom, at.y + 300 + (y + height / 2 - 300) / factor.y];
          const past = point - from - (area.period ? Math.floor((point - from) / area.period) * area.period : 0);
          fc.pre(Math.abs(past) > 1e-4 && Math.abs(past - (to - from)) > 1e-4);
          return layer !== 'a' || (past >= 0 && past < to - from);
        };
        const all = scenery(look(open, at, 0.7));
        const expected = all.filter(inside);
        expect(scenery(look(zoned, at, 0.7))).toEqual(expected);
        [kept, dropped] = [kept + expected.length, dropped + all.length - expected.length];
      }
    }),
    150,
  );
  expect(Math.min(kept, dropped)).toBeGreaterThan(500);
});

it('thins pieces out across a band centred on its edge', () => {
  const world = worldOf([{ kind: 'scatter', spacing: 4, pieces: ['dot'], zone: { right: 400, fade: 400 } }]);
  const xs = pluck(look(world), 'x');
  const share = (from) => xs.filter((x) => x >= from && x < from + 100).length / (25 * 150);
  expect([0, 200, 300, 400, 500, 600].map(share)).toEqual(about([1, 0.875, 0.625, 0.375, 0.125, 0], 1));
  expect(Math.max(...xs)).toBeLessThan(600);
});

it.each([{ image: 'box', repeat: 'none', factor: 0 }, { image: 'box' }, { kind: 'group', factor: 0, pieces: ['box'] }])(
  "is whole while the camera's centre is inside and fades outside, again each period (%j)",
  (layer) => {
    const world = worldOf([{ ...layer, zone: { left: 0, right: 1000, fade: 200, period: 3000 } }]);
    const opacityAt = (centre) => look(world, { x: centre - 400 })[0]?.opacity;
    expect([-200, -50, 0, 1000, 1100, 1300, 2950, -3000].map(opacityAt)).toEqual([
      undefined,
      0.75,
      1,
      1,
      0.5,
      undefined,
      0.75,
      1,
    ]);
  },
);

it('gives each piece on an edge to one of two zones that meet', () => {
  const row = { kind: 'strip', pieces: ['box'] };
  const world = worldOf([
    { ...row, zone: { right: 350 } },
    { ...row, zone: { left: 350 } },
  ]);
  expect(pluck(look(world), 'x')).toEqual([0, 100, 200, 300, 400, 500, 600, 700]);
});

it('fades what stands on a tile with that tile, for each camera', () => {
  const world = worldOf([
    { id: 'hill', image: 'wide', factor: 0.1, offset: { y: 300 }, zone: { right: 400, fade: 100 } },
    { kind: 'strip', on: 'hill', pieces: ['tall'] },
  ]);
  const camera = addCamera(world, { viewport: { width: 800, height: 600 } });
  setCamera(world, { x: 100 }, camera);
  expect([new Set(pluck(look(world, { x: 50 }), 'opacity')), visiblePieces(world, camera)]).toEqual([
    new Set([0.5]),
    [],
  ]);
});

it('lets an emitter give birth inside it only, and can be changed and lifted', () => {
  const world = worldOf([
    { id: 'a', kind: 'emitter', burst: 200, lifetime: 0.9, pieces: ['dot'], zone: { left: 600 } },
  ]);
  const leftmost = () => play(world, 1) ?? Math.min(...pluck(look(world), 'x'));
  expect(leftmost()).toSatisfy((x) => x >= 599 && x < 650);
  updateLayer(world, 'a', { zone: null });
  expect([leftmost() < 50, layerToScreen(world, 'a', { x: 0, y: 0 })]).toEqual([true, { x: 0, y: 0 }]);
});
