import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { build } from 'esbuild';
import type { Browser, Page } from 'playwright-core';
import { PNG } from 'pngjs';
import { serveFiles } from '../browser.js';
import { exampleArt, samplesIn } from '../doc-samples.js';
import { launchLeanChromium } from '../lean-chromium.js';
import { install, run } from './shell.js';

/* Runs the samples of docs/apps.md and docs/element.md, as the installed package holds them, in Chromium. */

const REACT = ['react@19', 'react-dom@19', '@pixi/react@8', '@types/react@19', '@types/react-dom@19'];
const MODULES = [
  'pixi.js/dist/pixi.min.mjs',
  'bitecs/dist/core/index.min.mjs',
  'bitecs-parallax/dist/bitecs-parallax.min.js',
  'bitecs-parallax/dist/parallax-scene.min.js',
];

/** Runs in each page, to count frames and draw calls. */
const COUNTERS = `
  globalThis.draws = 0;
  const { drawElements } = WebGL2RenderingContext.prototype;
  WebGL2RenderingContext.prototype.drawElements = function (...args) { draws++; drawElements.apply(this, args); };
  globalThis.frame = () => new Promise(requestAnimationFrame);
  globalThis.drawsInAFrame = async () => { await frame(); await frame(); draws = 0; await frame(); return draws; };`;

const drawsInAFrame = (page: Page): Promise<number> => page.evaluate('drawsInAFrame()');
const picture = async (page: Page): Promise<PNG> => PNG.sync.read(await page.screenshot());

/** The first row, in a column, that has the hills' or a tree's green. */
function greenFrom({ data, width, height }: PNG, x: number): number {
  const rows = Array.from({ length: height }, (_, y) => 4 * (y * width + x));
  return rows.findIndex((at) => data[at + 1] > data[at] + 30 && data[at + 1] > data[at + 2] + 20);
}

async function visit(browser: Browser, url: string, check: (page: Page, scripts: string[]) => Promise<void>) {
  const page = await browser.newPage({ viewport: { width: 640, height: 400 } });
  const [noise, scripts]: string[][] = [[], []];
  page.on('pageerror', (error) => noise.push(error.message));
  page.on('console', (message) => ['error', 'warning'].includes(message.type()) && noise.push(message.text()));
  page.on('request', (request) => request.resourceType() === 'script' && scripts.push(request.url()));
  await page.addInitScript(COUNTERS);
  await page.goto(url);
  await page
    .waitForFunction('draws > 0', null, { timeout: 60_000 })
    .catch(() => assert.fail(`${url} drew nothing: ${noise}`));
  // A tile may take a second draw for its seams.
  assert([3, 4, 5].includes(await drawsInAFrame(page)), `${url} draws its three layers, once each`);
  assert(greenFrom(await picture(page), 320) > 0, `${url} shows hills below the sky`);
  await check(page, scripts);
  assert.deepEqual(noise, []);
  await page.close();
}

async function checkScrolls(page: Page): Promise<void> {
  const before = await picture(page);
  await drawsInAFrame(page);
  assert(!before.data.equals((await picture(page)).data), 'the scenery moves');
}

async function checkHeader(page: Page): Promise<void> {
  await checkScrolls(page);
  await page.evaluate('scrollTo(0, 80)');
  await drawsInAFrame(page);
  const cameraY = await page.evaluate(
    '(({ camera, components }) => components.Camera.y[camera])(document.querySelector("parallax-scene").view.world.parallax)',
  );
  assert.equal(Math.round(Number(cameraY)), -40, 'the scenery lags behind the page');
  await page.evaluate('scrollTo(0, 600)');
  await page.waitForFunction('drawsInAFrame().then((draws) => draws === 0)');
  assert.equal(await drawsInAFrame(page), 0, 'it rests while off screen');
  await page.evaluate('draws = 0; scrollTo(0, 0)');
  await page.waitForFunction('draws > 0');
}

/** @param app a project with the package, pixi and TypeScript installed */
export async function checkRecipes(app: string): Promise<void> {
  const samples = (page: string, language: string): string[] =>
    samplesIn(join(app, `node_modules/bitecs-parallax/docs/${page}.md`), language);
  const [[react], [scene], [plain]] = ['tsx', 'json', 'html'].map((language) => samples('apps', language));
  const [header] = samples('element', 'html');
  writeFileSync(join(app, 'react.tsx'), react);
  writeFileSync(join(app, 'scene.json'), scene);
  install(app, ...REACT);
  const flags = '--noEmit --strict --skipLibCheck --target es2022 --module preserve --jsx react-jsx';
  run(app, 'npx', 'tsc', ...flags.split(' '), 'react.tsx');
  // StrictMode mounts twice only in a development build. It is split, as a dev server has it: in a single file pixi starts
  // so soon that @pixi/react takes StrictMode's trial unmount for a real one, and destroys its own app.
  const { outputFiles } = await build({
    absWorkingDir: app,
    entryPoints: ['react.tsx'],
    bundle: true,
    format: 'esm',
    splitting: true,
    outdir: 'built',
    jsx: 'automatic',
    define: { 'process.env.NODE_ENV': '"development"' },
    write: false,
  });
  const modules = MODULES.map((path) => [`/node_modules/${path}`, readFileSync(join(app, 'node_modules', path))]);
  const site = await serveFiles({
    ...exampleArt(),
    ...Object.fromEntries(modules),
    '/favicon.ico': '',
    '/scene.json': scene,
    ...Object.fromEntries(outputFiles.map(({ path, text }) => [`/${basename(path)}`, text])),
    '/react.html':
      '<!doctype html><body style="margin:0"><div id="root"></div><script type="module" src="react.js"></script>',
    '/plain.html': plain,
    '/header.html': header,
  });
  const browser = await launchLeanChromium();
  try {
    const url = (name: string): string => new URL(name, site.url).href;
    await visit(browser, url('react.html'), checkScrolls);
    await visit(browser, url('plain.html'), async (page, scripts) => {
      assert.equal(scripts.filter((script) => script.startsWith('http')).length, 3);
      await checkScrolls(page);
    });
    await visit(browser, url('header.html'), checkHeader);
  } finally {
    await browser.close();
    site.close();
  }
}
