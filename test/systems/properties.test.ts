import { getAllEntities, query, removeEntity } from 'bitecs';
import { addCamera, onPieceRecycle, onPieceSpawn, setCamera, setViewport, step, visiblePieces } from 'bitecs-parallax';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { between, check, content, layer, motion, path, pose, range } from '../support/arbitraries.js';
import { about, look, scenery, worldOf } from '../support/worlds.js';

it('shows after any path what a jump there shows', () => {
  check(
    fc.property(layer, path, pose, (config, stops, end) => {
      const world = worldOf([config]);
      for (const stop of stops) look(world, stop);
      for (let i = 5; i > 0; i--) look(world, { ...end, x: end.x - 23 * i, y: end.y + 17 * i });
      expect(scenery(look(world, end))).toEqual(scenery(look(worldOf([config]), end)));
    }),
    300,
  );
});

it('lists exactly what the formula puts on the screen', () => {
  check(
    fc.property(fc.tuple(content, motion), pose, ([config, moves], camera) => {
      // A viewport far larger than any of these cameras can see gives every piece nearby, in layer px.
      const all = look(worldOf([{ id: 'a', ...config }], { viewport: { width: 7000, height: 7000 } }), {
        x: -3000,
        y: -3000,
      });
      const { factor = { x: 1, y: 1 }, offset = { x: 0, y: 0 }, zoomFactor = 1, rotationFactor = 1 } = moves;
      const zoom =
        zoomFactor === 'depth' ? 1 / (factor.x / camera.zoom + 1 - factor.x) : 1 + (camera.zoom - 1) * zoomFactor;
      // The reference does not reach far enough for a layer that has shrunk much.
      fc.pre(!(zoom > 0 && zoom < 0.4));
      const { align = { x: 0, y: 0 } } = moves;
      const [roomX, roomY] = config.kind ? [800, 600] : [800 - 256, 600 - 128];
      const angle = -camera.rotation * rotationFactor;
      const turn = (x, y, by) => [x * Math.cos(by) - y * Math.sin(by), x * Math.sin(by) + y * Math.cos(by)];
      const expected = (zoom > 0 && zoom < Infinity ? all : []).flatMap(({ image, flipX, ...box }) => {
        const [x, y] = turn(
          zoom * (box.x - 3000 + align.x * roomX + offset.x - factor.x * camera.x - 400),
          zoom * (box.y - 3000 + align.y * roomY + offset.y - factor.y * camera.y - 300),
          angle,
        );
        const [width, height, rotation] = [box.width * zoom, box.height * zoom, box.rotation + angle];
        const corners = [
          [0, 0],
          [width, 0],
          [0, height],
          [width, height],
        ].map(([u, v]) => turn(u, v, rotation));
        const overlaps = (start, axis, half) =>
          corners.some((corner) => start + corner[axis] > 1e-7 - half) &&
          corners.some((corner) => start + corner[axis] < half - 1e-7);
        return overlaps(x, 0, 400) && overlaps(y, 1, 300)
          ? [{ image, flipX, x: x + 400, y: y + 300, width, height, rotation }]
          : [];
      });
      // Copies of a group's piece that cannot overlap may be drawn in any order.
      const key = ({ image, x, y, width }) => `${image} ${[x, y, width].map((value) => Math.round(value * 7.77))}`;
      const inOrder = (pieces) =>
        config.kind === 'group' && config.period ? pieces.toSorted((a, b) => key(a).localeCompare(key(b))) : pieces;
      expect(inOrder(look(worldOf([{ id: 'a', ...config, ...moves }]), camera))).toMatchObject(
        about(inOrder(expected), 4),
      );
    }),
    200,
  );
});

it('keeps every gap in its range, near 0 and far from it', () => {
  check(
    fc.property(
      between(-10, 50),
      between(0, 50),
      range(0.5, 2),
      fc.constantFrom('random', 'sequence', 'shuffle'),
      fc.constantFrom(-1e5, 1e9, -1e12),
      (min, spread, scale, order, x) => {
        const config = {
          kind: 'strip',
          order,
          gap: [min, min + spread],
          pieces: ['box', { image: 'tall', scale }, 'wide'],
        };
        const shown = look(worldOf([config], { viewport: { width: 200_000, height: 600 } }), { x });
        const gaps = shown.slice(1).map((next, i) => next.x - shown[i].x - shown[i].width);
        expect(gaps.length).toBeGreaterThan(600);
        expect(Math.min(...gaps)).toBeGreaterThan(min - 0.01);
        expect(Math.max(...gaps)).toBeLessThan(min + spread + 0.01);
      },
    ),
    40,
  );
});

it('stops growing the pool', () => {
  check(
    fc.property(layer, (config) => {
      const world = worldOf([config]);
      const lap = () => {
        for (let i = 0; i < 200; i++) {
          setCamera(world, { x: 4000 * Math.sin(i / 32), y: 500 * Math.cos(i / 7) });
          step(world, 0);
        }
        return getAllEntities(world).length;
      };
      lap();
      const settled = lap();
      expect(lap()).toBe(settled);
    }),
    40,
  );
});

it('gives each of two cameras what it would see alone, and tells hooks of each piece once', () => {
  check(
    fc.property(
      layer,
      fc.array(fc.tuple(pose, pose), { minLength: 1, maxLength: 5 }),
      fc.constantFrom(150, 500_000),
      (config, stops, maxPieces) => {
        const world = worldOf([config], { maxPieces, onWarning() {} });
        const second = addCamera(world, { viewport: { width: 800, height: 600 } });
        const { Position, Sprite } = world.parallax.components;
        const live = new Set();
        onPieceSpawn(world, (eid) => expect(live.size).toBeLessThan(live.add(eid).size));
        onPieceRecycle(world, (eid) => expect(live.delete(eid)).toBe(true));
        const expectBooksToBalance = () => {
          expect(new Set(query(world, [Position, Sprite]).filter((eid) => Sprite.visible[eid]))).toEqual(live);
          expect(query(world, [Position, Sprite]).length).toBeLessThanOrEqual(maxPieces);
        };
        for (const [a, b] of stops) {
          setCamera(world, b, second);
          look(world, a);
          expectBooksToBalance();
          if (maxPieces > 150)
            expect([undefined, second].map((camera) => scenery(visiblePieces(world, camera)))).toEqual(
              [a, b].map((at) => scenery(look(worldOf([config]), at))),
            );
        }
        removeEntity(world, second);
        setViewport(world, { width: 0, height: 0 });
        step(world, 0);
        expectBooksToBalance();
        expect(live.size).toBe(0);
      },
    ),
  );
});
