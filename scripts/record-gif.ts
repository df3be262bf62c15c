import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import gifenc from 'gifenc';
import { PNG } from 'pngjs';
import { launchChromium, serveModule } from './browser.js';

/* Records the README's picture from the valley scene. */

const [WIDTH, HEIGHT, FRAMES, FPS] = [720, 270, 70, 20];

const art = Object.fromEntries(
  readdirSync('examples/art').map((name) => [`/${name}`, readFileSync(`examples/art/${name}`)]),
);
const [browser, site] = await Promise.all([launchChromium(), serveModule('scripts/gif-page.ts', art)]);
const page = await browser.newPage();
await page.goto(site.url);
const scene = readFileSync('examples/scenes/valley.json', 'utf8');
const urls = await page.evaluate<string[]>(`recordScene(${scene}, ${WIDTH}, ${HEIGHT}, ${FRAMES}, ${FPS})`);
await browser.close();
site.close();

const frames = urls.map((url) => new Uint8Array(PNG.sync.read(Buffer.from(url.split(',')[1], 'base64')).data));
const palette = gifenc.quantize(frames[FRAMES >> 1], 256);
const gif = gifenc.GIFEncoder();
frames.forEach((rgba, n) => {
  gif.writeFrame(gifenc.applyPalette(rgba, palette), WIDTH, HEIGHT, {
    palette: n === 0 ? palette : undefined,
    delay: 1000 / FPS,
  });
});
gif.finish();
writeFileSync('docs/valley.gif', gif.bytes());
