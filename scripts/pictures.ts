import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { landscapes, layers as presets } from 'bitecs-parallax/presets';
import gifenc from 'gifenc';
import { PNG } from 'pngjs';
import { createServer } from 'vite';
import { launchChromium, serveModule } from './browser.js';
import { exampleArt, samplesIn } from './doc-samples.js';
import type { Take } from './pictures-page.js';

/*
 * Draws the docs' pictures with the engine. The README's and the first page's are made from their own text.
 * Usage: npm run pictures -- [editor] [steps] [hours] [readme] [presets]
 */

const [browser, site] = await Promise.all([launchChromium(), serveModule('scripts/pictures-page.ts', exampleArt())]);
const page = await browser.newPage();
await page.goto(site.url);
mkdirSync('docs/pictures/presets', { recursive: true });

async function film(take: Take): Promise<Buffer[]> {
  const urls = await page.evaluate<string[]>(`recordScene(${JSON.stringify(take)})`);
  return urls.map((url) => Buffer.from(url.split(',')[1], 'base64'));
}

async function drawSteps(): Promise<void> {
  const layers: unknown[] = [];
  const scene = { version: 1, screen: { height: 540 }, layers } as Take['scene'];
  const save = async (name: string, take: Omit<Take, 'scene'>): Promise<void> =>
    writeFileSync(`docs/pictures/${name}.png`, (await film({ scene, ...take }))[0]);
  for (const [index, code] of samplesIn('docs/first-scene.md', 'jsonc').entries()) {
    layers.push(JSON.parse(code));
    await save(`step-${index + 1}`, { width: 480, height: 270 });
  }
  await save('phone', { width: 125, height: 270, camera: { x: 900 } });
  await save('zoomed-out', { width: 480, height: 270, camera: { zoom: 0.5, y: 300 } });
}

const valley = JSON.parse(readFileSync('examples/scenes/valley.json', 'utf8'));

async function drawHours(): Promise<void> {
  const [width, height] = [480, 270];
  const hours = [['dawn'], ['day'], ['dusk'], ['night'], ['day', 'storm'], ['dusk', 'storm']];
  const sheet = new PNG({ width: 2 * width, height: 3 * height });
  for (const [n, moods] of hours.entries()) {
    const [png] = await film({ scene: valley, width, height, camera: { x: -300 }, moods, lead: 6 });
    PNG.bitblt(PNG.sync.read(png), sheet, 0, 0, width, height, (n % 2) * width, (n >> 1) * height);
  }
  writeFileSync('docs/pictures/hours.png', PNG.sync.write(sheet, { colorType: 2 }));
}

/** Half a day, in time-lapse. */
async function drawReadme(): Promise<void> {
  const [width, height] = [640, 240];
  const scene = samplesIn('README.md', 'ts').find((sample) => sample.includes('mountParallax')) as string;
  const gif = gifenc.GIFEncoder();
  for (const png of await film({ scene, width, height, dt: 0.375, frames: 40 })) {
    const rgba = new Uint8Array(PNG.sync.read(png).data);
    const palette = gifenc.quantize(rgba, 256);
    gif.writeFrame(gifenc.applyPalette(rgba, palette), width, height, { palette, delay: 120 });
  }
  gif.finish();
  writeFileSync('docs/pictures/readme.gif', gif.bytes());
}

async function drawPresets(): Promise<void> {
  const save = async (name: string, takes: Take[]): Promise<void> => {
    const url = await page.evaluate<string>(`recordScenes(${JSON.stringify(takes)})`);
    writeFileSync(`docs/pictures/presets/${name}.jpg`, Buffer.from(url.split(',')[1], 'base64'));
  };
  const [width, height, lead] = [768, 432, 3];
  for (const [name, landscape] of Object.entries(landscapes)) {
    const [scene, other] = [landscape(), landscape({ seed: 1 })];
    await save(name, [
      { scene, width, height, lead },
      { scene, width, height, lead, moods: ['night'] },
      { scene: other, width: 200, height, lead },
    ]);
  }
  for (const [name, layer] of Object.entries(presets)) {
    const isDark = ['stars', 'embers', 'fireflies', 'dust'].includes(name);
    const sky = { gradient: isDark ? ['#070a20', '#24305c'] : ['#2f5c9c', '#9cc0dc'], factor: 0 };
    const shore = presets.mountains({ height: [15, 150], wavelength: 260, offset: { y: -135 } });
    const behind = { lake: [shore], fog: [presets.mountains()] }[name] ?? [];
    const scene: Take['scene'] = { version: 1, screen: { height: 540 }, layers: [sky, ...behind, layer()] };
    await save(name, [{ scene, width, height, lead }]);
  }
}

async function drawEditor(): Promise<void> {
  const server = await (await createServer({ logLevel: 'error', server: { host: '127.0.0.1', port: 0 } })).listen();
  const editor = await browser.newPage({ viewport: { width: 1440, height: 780 }, reducedMotion: 'reduce' });
  await editor.goto(server.resolvedUrls?.local[0] ?? '');
  await editor.getByRole('button', { name: /^tall pines/ }).click();
  await editor.waitForFunction(() => document.querySelector('#stage path')?.getAttribute('d'));
  // A software GPU's frame time would say nothing.
  await editor.screenshot({ path: 'docs/pictures/editor.png', style: '#stats { display: none }' });
  await editor.close();
  await server.close();
}

const DRAWINGS = { editor: drawEditor, steps: drawSteps, hours: drawHours, readme: drawReadme, presets: drawPresets };
const named = process.argv.slice(2);
for (const [name, draw] of Object.entries(DRAWINGS)) if (named.length === 0 || named.includes(name)) await draw();
await browser.close();
site.close();
