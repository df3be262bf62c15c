import { build } from 'esbuild';
import { PNG } from 'pngjs';
import { afterAll, afterEach, beforeAll, describe, expect, it } from 'vitest';
import { serveFiles } from '../../../scripts/browser.js';
import { bundleElement } from '../../../scripts/element-bundle.js';
import { BLUE, GREEN, painted, RED } from '../../support/painted.js';
import { sharedBrowser } from '../../support/shared.js';

const soon = (read) => expect.poll(read, { timeout: 30_000 });
const WHITE = [255, 255, 255];

const SCENE = {
  version: 1,
  screen: { height: 100 },
  moods: { night: { atmosphere: { light: '#000000' } } },
  layers: [
    { image: 'art/sky.png', fit: 'stretch', factor: 0 },
    { kind: 'group', pieces: [{ image: '#ff0000', x: 40, y: 40, width: 20, height: 20 }] },
  ],
};
const FILES = {
  '/levels/a.json': JSON.stringify(SCENE),
  '/levels/art/sky.png': painted(4, 4, () => BLUE),
  '/white.json': '[{ "image": "#ffffff", "fit": "stretch" }]',
  '/blended.json': JSON.stringify([
    { image: '#00ffff', fit: 'stretch', blur: 2 },
    { image: '#ffffff', fit: 'stretch', blend: 'difference' },
  ]),
  '/wrong.json': '[{ "<img src=x>": 1 }]',
  '/poster.png': painted(4, 4, () => GREEN),
  '/favicon.ico': '',
};

/** Runs in the page before its scripts. It notes the element's events, and counts draw calls and keeps the contexts. */
function watch() {
  Object.assign(globalThis, { events: [], draws: 0, contexts: [] });
  // A style element would break the strict policy.
  const sheet = new CSSStyleSheet();
  sheet.replaceSync(
    'body, h1 { margin: 0 } parallax-scene { height: 100px } main { height: 2000px } h1 { height: 10px; background: #fff }',
  );
  document.adoptedStyleSheets = [sheet];
  for (const type of ['load', 'error'])
    document.addEventListener(
      type,
      (event) => event.target.localName === 'parallax-scene' && events.push(event.message ?? type),
      true,
    );
  const { drawElements } = WebGL2RenderingContext.prototype;
  WebGL2RenderingContext.prototype.drawElements = function (...args) {
    draws++;
    if (!contexts.includes(this)) contexts.push(this);
    drawElements.apply(this, args);
  };
  globalThis.drawsInFrames = async () => {
    const frames = async () => {
      for (let n = 0; n < 3; n++) await new Promise(requestAnimationFrame);
    };
    await frames();
    const before = draws;
    await frames();
    return draws - before;
  };
  globalThis.camera = (element = document.querySelector('parallax-scene')) => {
    const { components, camera } = element.view.world.parallax;
    return [components.Camera.x[camera], components.Camera.y[camera]];
  };
}

const asModule = async () =>
  (
    await build({
      stdin: { contents: "import 'bitecs-parallax/element'", resolveDir: '.' },
      alias: { 'pixi.js': process.env.PIXI ?? 'pixi.js' },
      bundle: true,
      format: 'esm',
      write: false,
    })
  ).outputFiles[0].text;

let [site, page, noise] = [];
const routes = { ...FILES };
beforeAll(async () => {
  [routes['/single.js'], routes['/module.js']] = await Promise.all([bundleElement(), asModule()]);
  site = await serveFiles(routes);
});
afterAll(() => site.close());
afterEach(async () => {
  await page?.context().close();
  expect(noise ?? []).toEqual([]);
});

async function open(body, { head = '<script src="/single.js"></script>', before, ...options } = {}) {
  routes['/index.html'] = `<!doctype html>${head}${body}`;
  page = await (await sharedBrowser()).newPage({ viewport: { width: 200, height: 200 }, ...options });
  noise = [];
  page.on('pageerror', (error) => noise.push(error.message));
  page.on('console', (message) => ['error', 'warning'].includes(message.type()) && noise.push(message.text()));
  await page.addInitScript(watch);
  if (before) await page.addInitScript(before);
  await page.goto(site.url);
}

const events = () => page.evaluate('events');
const set = (name, value) =>
  page.evaluate(
    ([name, value]) =>
      document.querySelector('parallax-scene')[value === null ? 'removeAttribute' : 'setAttribute'](name, value),
    [name, value],
  );
const colorAt = (x, y) => async () => {
  const { data, width } = PNG.sync.read(await page.screenshot());
  return [...data.subarray(4 * (y * width + x), 4 * (y * width + x) + 3)];
};

describe.each([
  ['the module', '<script type="module" src="/module.js"></script>'],
  [
    'the single file, under a strict policy',
    `<meta http-equiv="Content-Security-Policy" content="default-src 'self'"><script src="/single.js"></script>`,
  ],
])('%s', (_, head) => {
  it('draws two scenes behind their children, and frees the context of one that is removed', async () => {
    await open(
      '<parallax-scene src="levels/a.json"><h1></h1></parallax-scene><parallax-scene src="levels/a.json"></parallax-scene>',
      { head },
    );
    await soon(events).toEqual(['load', 'load']);
    const points = [colorAt(50, 5), colorAt(50, 50), colorAt(150, 50), colorAt(50, 150)];
    for (const [n, color] of [WHITE, RED, BLUE, RED].entries()) expect(await points[n]()).toEqual(color);
    await page.evaluate(() => document.querySelector('parallax-scene').remove());
    expect((await page.evaluate(() => contexts.map((gl) => gl.isContextLost()))).sort()).toEqual([false, true]);
    await set('speed', '0');
    expect([await points[1](), await points[2]()]).toEqual([RED, BLUE]);
    await set('src', 'blended.json');
    await soon(points[1]).toEqual(RED);
    await soon(points[2]).toEqual(RED);
  });
});

it('follows its attributes and its size as they change, also while paused', async () => {
  await open('<parallax-scene src="levels/a.json" mood="night" speed="100" paused></parallax-scene>');
  await soon(events).toEqual(['load']);
  expect([await colorAt(150, 50)(), await page.evaluate('camera()'), await page.evaluate('drawsInFrames()')]).toEqual([
    [0, 0, 0],
    [0, 0],
    0,
  ]);
  await set('mood', null);
  await page.evaluate(() => (document.querySelector('parallax-scene').style.height = '200px'));
  await soon(colorAt(100, 100)).toEqual(RED);
  await set('paused', null);
  await soon(() => page.evaluate('camera()[0]')).toBeGreaterThan(10);
  await set('speed', '0 -100');
  await soon(() => page.evaluate('camera()[1]')).toBeLessThan(-10);
  await set('src', 'levels/a.json?1');
  await set('src', 'white.json');
  await soon(events).toEqual(['load', 'load']);
  expect([await colorAt(100, 100)(), await page.locator('canvas').count()]).toEqual([WHITE, 1]);
});

it('takes its attributes as properties too, even from before it is defined', async () => {
  const early = "Object.assign(document.querySelector('parallax-scene'), { src: 'levels/a.json', paused: true })";
  await open(`<parallax-scene></parallax-scene><script>${early}</script>`, {
    head: '<script src="/single.js" defer></script>',
  });
  await soon(colorAt(50, 50)).toEqual(RED);
  const after = await page.locator('parallax-scene').evaluate((element) => {
    Object.assign(element, { mood: 'night', scrollFactor: 2, paused: false, poster: null });
    return [element.outerHTML, element.src, element.paused, element.poster];
  });
  expect(after).toEqual([
    '<parallax-scene src="levels/a.json" mood="night" scroll-factor="2"></parallax-scene>',
    'levels/a.json',
    false,
    '',
  ]);
  await soon(colorAt(50, 50)).toEqual([0, 0, 0]);
});

it('shifts with the scroll and the pointer, starts when near the screen, and rests when off it', async () => {
  const tag = '<parallax-scene src="levels/a.json" scroll-factor="0.5" pointer="30 0"></parallax-scene>';
  await open(`${tag}<main></main>${tag}<main></main>`);
  await soon(events).toEqual(['load']);
  await page.evaluate('scrollTo(0, 60)');
  await page.mouse.move(199, 20);
  await soon(() => page.evaluate('camera().map(Math.round)')).toEqual([30, 30]);
  await page.evaluate('scrollTo(0, 1000)');
  await soon(() => page.evaluate('drawsInFrames()')).toBe(0);
  expect(await events()).toEqual(['load']);
  // An element far down the page has its camera at 0 when it is in the middle of the window.
  await page.evaluate('scrollTo(0, 2050)');
  await soon(events).toEqual(['load', 'load']);
  await soon(colorAt(50, 100)).toEqual(RED);
  expect(await page.evaluate('drawsInFrames()')).toBeGreaterThan(0);
});

it('shows a still picture while the user prefers reduced motion', async () => {
  await open('<parallax-scene src="levels/a.json" speed="100" scroll-factor="1"></parallax-scene><main></main>', {
    reducedMotion: 'reduce',
  });
  await soon(events).toEqual(['load']);
  await page.evaluate('scrollTo(0, 20)');
  expect([await page.evaluate('drawsInFrames()'), await page.evaluate('camera()'), await colorAt(50, 30)()]).toEqual([
    0,
    [0, 0],
    RED,
  ]);
  await page.emulateMedia({ reducedMotion: 'no-preference' });
  await soon(() => page.evaluate('camera()[0]')).toBeGreaterThan(0);
});

it('shows its poster and says why when a scene fails, and keeps drawing when an attribute is wrong', async () => {
  await open('<parallax-scene src="wrong.json" poster="poster.png" speed="9px"></parallax-scene>');
  await soon(events).toEqual([
    expect.stringMatching(/^speed: got "9px"; use a number/),
    expect.stringMatching(/^src: in "wrong.json", layers\[0\].<img src=x>/),
  ]);
  await soon(colorAt(50, 50)).toEqual(GREEN);
  await set('src', 'levels/a.json');
  await soon(colorAt(50, 50)).toEqual(RED);
  await set('mood', 'nigth');
  await soon(async () => (await events()).at(-1)).toMatch(/^mood: .*did you mean "night"/);
  expect([await colorAt(50, 50)(), await page.locator('img[src=x]').count()]).toEqual([RED, 0]);
  expect(noise.splice(0)).toEqual(
    (await events()).filter((event) => event !== 'load').map((message) => `<parallax-scene> ${message}`),
  );
  await page.evaluate(() => contexts[0].getExtension('WEBGL_lose_context').loseContext());
  await soon(colorAt(50, 50)).toEqual(GREEN);
});

it('keeps its poster where there is no WebGL 2, and is silent if the page handles the error', async () => {
  const before = () => {
    HTMLCanvasElement.prototype.getContext = () => null;
    document.addEventListener('error', (event) => event.preventDefault(), true);
  };
  await open('<parallax-scene src="white.json" poster="poster.png"></parallax-scene>', { before });
  await soon(events).toEqual([expect.stringMatching(/no WebGL 2/)]);
  await soon(colorAt(50, 50)).toEqual(GREEN);
});

it('can be imported on a server', async () => {
  [page, noise] = [];
  expect(await import('bitecs-parallax/element')).toHaveProperty('ParallaxSceneElement');
});
