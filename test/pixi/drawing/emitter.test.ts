import { expect, test } from 'vitest';
import { inBrowser } from '../../support/browser.js';

inBrowser('emitter', ({ run }) => {
  test('draws a piece that is born on the ground and turned along its flight', async () => {
    const colors = await run(async (k) => {
      k.define('hill', k.rects(400, 300, ['#00f', 0, 200, 400, 100]));
      // The dart's head, at the bottom of its image, is red.
      k.define('dart', k.rects(10, 60, ['#0f0', 0, 0, 10, 30], ['#f00', 0, 30, 10, 30]));
      const dart = { image: 'dart', orient: true, velocity: { x: 100, y: -100 }, acceleration: { y: 100 } };
      const { shoot } = await k.scene([
        { id: 'hill', image: 'hill' },
        { kind: 'emitter', on: 'hill', count: 1, area: { x: 100 }, pieces: [dart] },
      ]);
      // After a second of flight, the dart flies level and its middle is at 200, 120.
      const shot = shoot({}, 2);
      return [shot.at(225, 120), shot.at(175, 120), shot.at(200, 100), shot.at(200, 140)];
    });
    expect(colors).toEqual([
      [255, 0, 0],
      [0, 255, 0],
      [0, 0, 0],
      [0, 0, 0],
    ]);
  });
});
