import { expect, test } from 'vitest';
import { serveModule } from '../../../scripts/browser.js';
import { sharedBrowser } from '../../support/shared.js';

/** Runs the fixture page, which imports no more of pixi than it names. */
async function resultOf(pixi) {
  const [browser, site] = await Promise.all([sharedBrowser(), serveModule('test/fixtures/bare-page.ts', {}, pixi)]);
  const page = await browser.newPage();
  try {
    const noise = [];
    page.on('console', (message) => ['error', 'warning'].includes(message.type()) && noise.push(message.text()));
    await page.goto(site.url);
    await page.waitForFunction(() => globalThis.result);
    return { ...(await page.evaluate(() => globalThis.result)), noise };
  } finally {
    await page.close();
    site.close();
  }
}

test('filters and a letterbox work with skipExtensionImports', async () => {
  expect(await resultOf(process.env.PIXI)).toEqual({ inside: [54, 54, 54], outside: [0, 0, 0], noise: [] });
});

test('a pixi before 8.6 is refused by its version', async () => {
  const { error } = await resultOf('pixi-too-old');
  expect(error).toMatch(/^ParallaxError: .*pixi\.js 8\.5\.2 is too old; install 8\.6 or later/);
});
