import { readdirSync, readFileSync } from 'node:fs';
import { PNG } from 'pngjs';
import { afterAll, afterEach, beforeAll, beforeEach, describe, expect } from 'vitest';
import { serveModule } from '../../scripts/browser.js';
import { exampleArt } from '../../scripts/doc-samples.js';
import { PNG_ART } from './png-art.js';
import { shared, sharedBrowser } from './shared.js';
import { SHEET_ART } from './sheet-art.js';

function png(width, height, rgb) {
  const image = new PNG({ width, height });
  for (let i = 0; i < width * height; i++) image.data.set([...rgb, 255], 4 * i);
  return PNG.sync.write(image);
}

const fixtures = readdirSync('test/fixtures', { recursive: true }).filter((path) =>
  /^(tiled|godot3).*\.\w+$/.test(path),
);

const FILES = {
  ...Object.fromEntries(
    fixtures.flatMap((path) => {
      const [url, bytes] = [`/fixtures/${path.replaceAll('\\', '/')}`, readFileSync(`test/fixtures/${path}`)];
      // Under /marked, the same files have images with "@2x" in their names.
      const marked = (text) => text.replaceAll('.png', '@2x.png');
      return [
        [url, bytes],
        [marked(url.replace('fixtures', 'marked')), url.endsWith('.png') ? bytes : marked(bytes.toString())],
      ];
    }),
  ),
  ...exampleArt(),
  ...Object.fromEntries(Object.entries(PNG_ART).map(([name, bytes]) => [`/png/${name}`, bytes])),
  ...Object.fromEntries(Object.entries(SHEET_ART).map(([name, bytes]) => [`/sheets/${name}`, bytes])),
  '/art/red.png': png(40, 20, [255, 0, 0]),
  '/art/blue.png': png(40, 20, [0, 0, 255]),
  '/art/green@2x.png': png(80, 40, [0, 255, 0]),
  '/art/no ending': png(10, 10, [0, 255, 255]),
  '/art/image.php': png(10, 10, [255, 255, 0]),
  '/art/broken.png': 'not an image',
  '/art/disc.svg':
    '<svg xmlns="http://www.w3.org/2000/svg" width="60" height="60"><circle cx="30" cy="30" r="30" fill="#f0f"/></svg>',
};

const sharedSite = shared(() => serveModule('test/support/page.ts', FILES, process.env.PIXI));

/**
 * Declares tests once for each renderer. `run(callback, argument)` calls back inside the page with its kit (page.ts).
 * Any error or warning on the page's console fails the test, unless `expectNoise` allows it.
 */
export function inBrowser(title, tests, renderers = ['webgl', 'webgpu']) {
  describe.each(renderers)(`${title} (%s)`, (renderer) => {
    let [page, supported, allowed] = [];
    let noise = [];
    beforeAll(async () => {
      const [browser, site] = await Promise.all([sharedBrowser(renderer), sharedSite()]);
      page = await browser.newPage();
      page.on('pageerror', (error) => noise.push(error.message));
      page.on('console', (message) => {
        if (['error', 'warning'].includes(message.type())) noise.push(message.text());
      });
      await page.goto(site.url);
      await page.waitForFunction(() => globalThis.kit);
      await page.evaluate((preference) => Object.assign(kit, { preference }) && 0, renderer);
      supported =
        renderer === 'webgl' || (await page.evaluate(async () => Boolean(await navigator.gpu?.requestAdapter())));
      if (supported) return;
      const problem = 'This Chromium has no WebGPU. Set CHROMIUM_PATH to a full build to run the WebGPU tests.';
      if (process.env.CI) throw new Error(problem);
      process.stderr.write(`\nSKIPPING ${title} (webgpu): ${problem}\n`);
    });
    beforeEach(({ skip }) => {
      [noise, allowed] = [[], undefined];
      if (!supported) skip('this Chromium has no WebGPU');
    });
    afterEach(async () => {
      await page.evaluate(() => kit.cleanUp());
      expect(noise.filter((line) => !allowed?.test(line))).toEqual([]);
    });
    afterAll(() => page?.close());
    tests({
      renderer,
      page: () => page,
      run: (callback, argument) => page.evaluate(`(${callback})(kit, ${JSON.stringify(argument)})`),
      expectNoise: (pattern) => {
        allowed = pattern;
      },
    });
  });
}

export const near = (rgb, tolerance = 2) =>
  rgb.map((value) => ({
    asymmetricMatch: (got) => Math.abs(got - value) <= tolerance,
    toString: () => `~${value}`,
    toJSON: () => `~${value}`,
  }));
