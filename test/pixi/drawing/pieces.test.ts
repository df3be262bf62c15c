import { expect, it } from 'vitest';
import { inBrowser } from '../../support/browser.js';

const RED = [255, 0, 0];
const BLUE = [0, 0, 255];

inBrowser('drawing', ({ run }) => {
  const varied = { scale: [0.6, 1], rotation: [-1, 1], flipX: 'random', flipY: 'random', opacity: [0.6, 1] };
  const LAYERS = {
    tile: { image: 'a', repeat: 'both', mirror: true, factor: 0.3 },
    strip: {
      kind: 'strip',
      gap: [-15, 20],
      pieces: ['a', { image: 'b', y: [0, 200], ...varied }],
      offset: { y: 60 },
      factor: { y: 0 },
    },
    scatter: { kind: 'scatter', spacing: 45, pieces: ['a', { image: 'b', ...varied }], factor: 0.7 },
    'scatter with zIndex': { kind: 'scatter', spacing: 22, pieces: [{ image: 'a', zIndex: 1, scale: 0.5 }, 'b'] },
    group: {
      kind: 'group',
      period: { x: 170, y: 130 },
      pieces: [
        { image: 'a', width: 200, zIndex: 1 },
        { image: 'b', x: 30, y: 10, rotation: 0.5 },
      ],
    },
    'large group': {
      kind: 'group',
      period: { x: 700, y: 600 },
      pieces: Array.from({ length: 300 }, (_, i) => ({ image: 'ab'[i % 2], x: (i * 137) % 700, y: (i * 71) % 600 })),
    },
  };

  it.each(Object.keys(LAYERS))(
    'a %s matches visiblePieces while scrolling, zoomed, turned and at 1e11',
    async (kind) => {
      const results = await run(async ({ define, quarters, scene, setCamera, step }, layer) => {
        define('a', quarters(64, 48));
        define('b', quarters(40, 56, ['#fff', '#0ff', '#f0f', '#888']));
        const { check, world, app } = await scene([layer]);
        const results = [check({})];
        for (const [dx, dy, base] of [
          [23.3, 0, 0],
          [-7.1, 19.7, 0],
          [31, -12, 1e11],
        ]) {
          for (let i = 0; i < 12; i++) {
            setCamera(world, { x: base + dx * i, y: base + dy * i });
            step(world, 0);
            // Some frames are stepped but never drawn, so that uploads pile up.
            if (i % 3 === 0) app.render();
          }
          results.push(check({}));
        }
        return [
          ...results,
          check({ zoom: 1.6 }),
          check({ zoom: 0.7, rotation: 0.6 }),
          check({ x: -500, y: 3, zoom: 1, rotation: -2 }),
        ];
      }, LAYERS[kind]);
      for (const { strays, pieces } of results) {
        expect(pieces).toBeGreaterThan(3);
        // Where several edges meet in one pixel, the two rasterisers may disagree: allow 1 pixel in 600.
        expect(strays).toBeLessThan(200);
      }
    },
  );

  it('the comparison notices a picture that is 3 px off', async () => {
    const strays = await run(async ({ define, quarters, scene, reference, visiblePieces }) => {
      define('a', quarters(64, 48));
      const { shoot, world } = await scene([{ image: 'a' }]);
      return shoot().strays(
        reference(
          visiblePieces(world).map((piece) => ({ ...piece, x: piece.x + 3 })),
          400,
          300,
        ),
      );
    });
    expect(strays).toBeGreaterThan(500);
  });

  it("shows hand edits, the host's own pieces and removals", async () => {
    const results = await run(async (k) => {
      k.define('a', k.quarters(64, 48));
      k.define('b', k.quarters(40, 56, ['#fff', '#0ff', '#f0f', '#888']));
      const { world, check, app } = await k.scene([{ id: 'l', kind: 'strip', gap: -20, pieces: ['a'] }]);
      const { Position, Sprite } = world.parallax.components;
      const results = [check()];
      const [first, second, third] = k.visiblePieces(world).map(({ entity }) => entity);
      Position.y[first] += 100;
      Sprite.zIndex[second] = 1;
      k.markChanged(world, first);
      k.markChanged(world, second);
      results.push(check());
      const own = k.addPiece(world, 'l', { image: 'b', x: 100, y: 20 });
      k.bitecs.removeEntity(world, third);
      // Drawn with no step in between.
      results.push({
        strays: k.shotOf(app).strays(k.reference(k.visiblePieces(world), 400, 300)),
        pieces: k.visiblePieces(world).length,
      });
      Position.x[own] = 250;
      results.push(check());
      // Fixed-point positions wrap at multiples of 2^22 px; a piece left that far behind must not come round again.
      for (const x of [2 ** 21 + 50, 2 ** 22, 2 ** 23, 0]) results.push(check({ x }));
      return results;
    });
    for (const result of results) expect(result).toEqual({ strays: 0, pieces: expect.toSatisfy((count) => count > 5) });
  });

  it('draws emitted and animated pieces, and animated tiles', async () => {
    const result = await run(async ({ define, solid, quarters, scene }) => {
      define('a', quarters(20, 20));
      solid('red', '#f00', 30, 30);
      solid('blue', '#00f', 30, 30);
      const { check, shoot } = await scene([
        { frames: ['red', 'blue'], fps: 2 },
        { kind: 'strip', pieces: [{ frames: ['blue', 'red'], fps: 2, y: 40 }] },
        {
          kind: 'emitter',
          period: 0.05,
          area: { y: 100, width: 400 },
          pieces: [{ image: 'a', velocity: { y: [50, 150] }, spin: 2 }],
        },
      ]);
      const colors = [0.25, 0.5].map((dt) => shoot({}, dt)).flatMap((shot) => [shot.at(10, 10), shot.at(10, 50)]);
      return { colors, ...check({}, 0.4) };
    });
    expect(result).toEqual({
      colors: [RED, BLUE, BLUE, RED],
      strays: expect.toSatisfy((n) => n < 20),
      pieces: expect.toSatisfy((n) => n > 45),
    });
  });

  it.each([
    [25, 0],
    [-25, 0],
    [25, -7],
  ])('shows no piece that went while the camera was away by %i, %i', async (x, y) => {
    const counts = await run(
      async ({ scene, updateLayer }, away) => {
        const { world, shoot } = await scene([
          { id: 'dots', kind: 'scatter', spacing: 24, jitter: 0, pieces: [{ image: '#ff0000', scale: 20 }] },
        ]);
        const count = (pose) => shoot(pose).count((red) => red > 0);
        const before = [count({ x: 0, y: 0 }), count(away)];
        updateLayer(world, 'dots', { density: 0 });
        return [...before, count(away), count({ x: 0, y: 0 })];
      },
      { x, y },
    );
    expect(counts.map(Boolean)).toEqual([true, true, false, false]);
  });

  it('sends the scattered changes of a small layer in one upload', async () => {
    const result = await run(async ({ scene, measure, piecesOf, markChanged }) => {
      const { world, app, shoot } = await scene([
        { id: 'dots', kind: 'scatter', spacing: 20, jitter: 0, pieces: [{ image: '#ffffff', scale: 20 }] },
      ]);
      const before = shoot().count((r, g) => r > 250 && g < 5);
      const changed = piecesOf(world, 'dots').filter((_, n) => n % 5 === 0);
      for (const piece of changed) {
        world.parallax.components.Sprite.tint[piece] = 0xff0000;
        markChanged(world, piece);
      }
      const { uploads } = measure(() => app.render());
      return { uploads, changed: changed.length, before, after: shoot().count((r, g) => r > 250 && g < 5) };
    });
    expect(result).toMatchObject({ uploads: 1, before: 0 });
    expect(result.changed).toBeGreaterThan(15);
    expect(result.after).toBeGreaterThan(0.8 * 400 * result.changed);
  });

  it('uploads nothing when still, and only what enters or leaves when moving', async () => {
    const result = await run(async ({ solid, scene, measure, onPieceSpawn, setCamera, step }) => {
      const images = Array.from({ length: 8 }, (_, n) => `dot${n}`);
      for (const image of images) solid(image, '#fff', 2, 2);
      const { world, app, shoot } = await scene([
        { image: 'dot0', repeat: 'both' },
        { kind: 'scatter', spacing: 4, pieces: images },
      ]);
      shoot();
      let entered = 0;
      onPieceSpawn(world, () => entered++);
      const travel = (dx, dy) => {
        entered = 0;
        const { bytes, draws } = measure(() => {
          for (let i = 1; i <= 10; i++) {
            setCamera(world, { velocity: { x: dx, y: dy }, zoom: 1 });
            step(world, 1);
            app.render();
          }
        });
        return { draws: draws / 10, bytes: entered ? bytes / entered : bytes };
      };
      return [travel(0, 0), travel(5, 0), travel(0, -5)];
    });
    // A quad is 96 bytes; one piece leaves for each that enters.
    const perPiece = { draws: 2, bytes: expect.toSatisfy((bytes) => bytes >= 96 && bytes <= 2.1 * 96) };
    expect(result).toEqual([{ draws: 2, bytes: 0 }, perPiece, perPiece]);
  });
});
