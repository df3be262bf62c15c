import { expect, test } from 'vitest';
import { serveModule } from '../../../scripts/browser.js';
import { near } from '../../support/browser.js';
import { sharedBrowser } from '../../support/shared.js';

test.for(['webgl', 'webgpu'])('layers are drawn with pixi.js/unsafe-eval (%s)', async (renderer, { skip }) => {
  const [browser, site] = await Promise.all([
    sharedBrowser(renderer),
    serveModule('test/fixtures/no-eval-page.ts', {}, process.env.PIXI),
  ]);
  const page = await browser.newPage();
  try {
    const noise = [];
    page.on('console', (message) => ['error', 'warning'].includes(message.type()) && noise.push(message.text()));
    await page.goto(site.url);
    if (renderer === 'webgpu' && !process.env.CI)
      skip(await page.evaluate(async () => !(await navigator.gpu?.requestAdapter())), 'this Chromium has no WebGPU');
    await page.waitForFunction(() => globalThis.draw);
    expect({ ...(await page.evaluate((preference) => draw(preference), renderer)), noise }).toEqual({
      renderer,
      colors: [near([255, 0, 0]), near([0, 255, 0]), near([0, 0, 255])],
      noise: [],
    });
  } finally {
    await page.close();
    site.close();
  }
});
