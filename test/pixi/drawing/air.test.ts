import { expect, it } from 'vitest';
import { inBrowser, near } from '../../support/browser.js';

inBrowser('air and light', ({ run }) => {
  it('hazes each layer by its depth, and then lights it', async () => {
    const colors = await run(async ({ scene }) => {
      const options = [
        { factor: 1 },
        { factor: 0.25 },
        { factor: { x: 0, y: -0.5 } },
        { factor: 0 },
        { factor: 0.25, lit: 0 },
        { factor: 0.25, lit: 0.5, haze: 1 },
        { factor: 0.5, tint: '#800', grayscale: 1, wash: { color: '#0f0', amount: 0.5 } },
      ];
      const square = (x) => [{ image: '#f00', x, width: 50, height: 50, anchor: 0 }];
      const layers = [
        ...options.map((own, n) => ({ kind: 'group', pieces: square(50 * n), ...own })),
        { id: 'ground', image: '#f00', scale: 20, offset: { y: 200 }, factor: 0.5 },
        { kind: 'group', on: 'ground', offset: { y: -200 }, pieces: square(350) },
      ];
      const atmosphere = { haze: { color: '#00f', amount: 0.8 }, light: '#80ffff' };
      const shot = (await scene({ version: 1, atmosphere, layers })).shoot();
      return [...[0, 1, 2, 3, 4, 5, 6, 7].map((n) => shot.at(50 * n + 25, 25)), shot.at(9, 210), shot.at(9, 100)];
    });
    expect(colors).toEqual(
      [
        [128, 0, 0],
        [51, 0, 153],
        [77, 0, 102],
        [128, 0, 0],
        [255, 0, 0],
        [38, 0, 204],
        [4, 85, 111],
        [77, 0, 102],
        [77, 0, 102],
        [0, 0, 0],
      ].map((rgb) => near(rgb)),
    );
  });

  it.each([0, 2])('weakens light and shadow in place of colouring them, with blur %i', async (blur) => {
    const colors = await run(async ({ scene }, blur) => {
      const pieces = ['add', 'screen', 'multiply'].map((blend, n) => ({
        image: '#800',
        x: 80 * n,
        width: 50,
        height: 50,
        blend,
      }));
      const layers = [
        { image: '#444', fit: 'stretch', factor: 0, lit: 0 },
        { kind: 'group', pieces, haze: 1, blur },
      ];
      const atmosphere = { haze: { color: '#0f0', amount: 0.5 }, light: '#800' };
      const shot = (await scene({ version: 1, atmosphere, layers })).shoot();
      return [0, 1, 2].map((n) => shot.at(80 * n + 25, 25));
    }, blur);
    expect(colors).toEqual([near([104, 68, 68]), near([95, 68, 68]), near([52, 34, 34])]);
  });

  it('draws moods for every camera, and uploads no vertices while they change', async () => {
    const result = await run(async (k) => {
      const night = {
        atmosphere: { light: '#008' },
        layers: { sky: { gradient: ['#000', '#f00', '#000'] }, hill: { lit: 1 } },
      };
      const layers = [
        { id: 'sky', gradient: ['#0f0', '#0f0'], lit: 0, factor: 0 },
        { id: 'hill', kind: 'group', pieces: [{ image: '#fff', width: 20, height: 20 }], lit: 0 },
      ];
      const { shoot, world } = await k.scene({ version: 1, moods: { night }, layers }, {}, { autoResize: false });
      k.setViewport(world, { width: 200, height: 300 });
      k.addCamera(world, { viewport: { x: 200, width: 200, height: 300 } });
      shoot();
      k.setMood(world, 'night', 1, { duration: 2 });
      const shots = [];
      const bytes = [0, 1].map(() => k.measure(() => shots.push(shoot({}, 1))).bytes);
      k.setMood(world, 'night', 0);
      shots.push(shoot());
      return { bytes, colors: shots.map((shot) => [shot.at(100, 150), shot.at(300, 150), shot.at(210, 10)]) };
    });
    const expected = [
      [
        [127, 128, 0],
        [191, 191, 225],
      ],
      [
        [254, 0, 0],
        [0, 0, 136],
      ],
      [
        [0, 255, 0],
        [255, 255, 255],
      ],
    ];
    expect(result.colors).toEqual(expected.map(([sky, hill]) => [near(sky), near(sky), near(hill)]));
    expect(result.bytes).toEqual([0, 0]);
  });

  it('shows no bands in a dark gradient, unless it is pixel art', async () => {
    const [smooth, stepped] = await run(async ({ scene }) => {
      const results = [];
      for (const pixelArt of [false, true]) {
        const { shoot } = await scene([{ gradient: ['#000', '#00002e'], pixelArt }], { width: 128, height: 1080 });
        const shot = shoot();
        const rows = Array.from({ length: 1080 }, (_, y) => Array.from({ length: 128 }, (_, x) => shot.at(x, y)[2]));
        const errors = rows.map((row, y) => row.reduce((a, b) => a + b) / 128 - (46 * (y + 0.5)) / 1080);
        results.push({
          error: Math.max(...errors.map(Math.abs)),
          spread: Math.max(...rows.map((row) => Math.max(...row) - Math.min(...row))),
          stray: shot.count((r, g) => r + g > 0),
        });
      }
      return results;
    });
    expect(smooth).toEqual({ error: expect.toSatisfy((error) => error < 0.2), spread: 1, stray: 0 });
    expect(stepped).toMatchObject({ spread: 0, stray: 0 });
  });

  it.each([{ pixelArt: true }, { roundPixels: true }])(
    'leaves no gap between bands that touch, with %j',
    async (given) => {
      const gaps = await run(async (k, { pixelArt = false, roundPixels = false }) => {
        k.solid('band', '#fff', 32, 180);
        const layers = Array.from({ length: 45 }, (_, n) => ({
          image: 'band',
          region: { y: 4 * n, width: 32, height: 4 },
          offset: { y: 4 * n },
          factor: { x: n / 45, y: 0 },
          pixelArt,
        }));
        const { shoot } = await k.scene(
          { version: 1, screen: { height: 180 }, layers },
          { width: 64, height: 768, roundPixels },
        );
        return [0, 13.7].map((x) => shoot({ x }).count((r) => r < 255));
      }, given);
      expect(gaps).toEqual([0, 0]);
    },
  );

  it('has no flat varying in any shader', async () => {
    const sources = await run(async (k) => {
      const sources = [];
      const { GlProgram, GpuProgram } = k.PIXI;
      const originals = [GlProgram, GpuProgram].map((owner) => {
        const { from } = owner;
        owner.from = (options) => {
          if (options.name === 'parallax') sources.push(JSON.stringify(options));
          return from(options);
        };
        return from;
      });
      const pieces = ['#f00', { image: '#0f0', wave: { x: 1 } }];
      const layers = [
        { gradient: [0, 9], blur: 1 },
        { kind: 'scatter', spacing: 50, pieces, pixelArt: true },
        { kind: 'weather', pieces },
      ];
      (await k.scene(layers)).shoot();
      [GlProgram.from, GpuProgram.from] = originals;
      return sources;
    });
    expect(sources.length).toBeGreaterThan(4);
    expect(sources.join()).not.toMatch(/\bflat\b/);
  });
});
