import { landscapes } from 'bitecs-parallax/presets';
import { expect, it } from 'vitest';
import { inBrowser } from '../../support/browser.js';

inBrowser('preset landscapes', ({ run }) => {
  it.each(Object.keys(landscapes))('%s fills a wide and a tall screen, and is darker by night', async (name) => {
    const results = await run(async (k, name) => {
      const { app, world, shoot } = await k.scene(k.landscapes[name](), { width: 240, height: 100 });
      const brightness = ({ data }) => data.reduce((sum, value, i) => sum + (i % 4 < 3 ? value : 0), 0);
      // A pixel that the scene leaves bare changes with the canvas's own colour.
      const bare = (pose) => {
        const [black, white] = [0, 0xffffff].map(
          (color) => Object.assign(app.renderer.background, { color }) && shoot(pose),
        );
        return black.differs(white, 8);
      };
      const gaps = [bare({}), bare({ x: 1e9, y: -300, zoom: 0.6 })];
      app.renderer.resize(90, 190);
      gaps.push(bare({ x: -777, y: 0, zoom: 1 }));
      const day = brightness(shoot());
      k.setMood(world, 'night');
      return { gaps, night: brightness(shoot()) / day };
    }, name);
    expect(results).toEqual({ gaps: [0, 0, 0], night: expect.toSatisfy((share) => share > 0.1 && share < 0.8) });
  });
});
