import { mkdirSync, writeFileSync } from 'node:fs';
import { launchChromium } from '../browser.js';
import { bird, cloud, cloudySky, fox, hills, mountains, pine, rock, sky, tower, tuft, turf } from './land.js';
import { asteroid, coin, disc, glow, moon, nebula, planet, ship, sparkle, star, streak } from './light.js';
import { bush, cactus, oak } from './plants.js';
import { times } from './svg.js';

/* Draws all the examples' art. Pixi rasterises a file named @2x at twice the resolution. */

const series = (name: string, count: number, draw: (index: number) => string): Record<string, string> =>
  Object.fromEntries(times(count, (i) => [`${name}${i + 1}@2x`, draw(i)]));

const ART: Record<string, string> = {
  'sky-sunset': sky([0, '#4a3a86'], [0.22, '#b0568f'], [0.42, '#f88a72'], [0.6, '#ffd08a']),
  'sky-day': sky([0, '#3f97d6'], [0.4, '#9fdcec'], [0.65, '#fdf3d4']),
  'sky-storm': sky([0, '#2c3658'], [0.35, '#6a6c94'], [0.6, '#e0a48e']),
  'sky-night': sky([0, '#050818'], [0.4, '#111c44'], [0.65, '#2a3c70']),
  glow: glow(),
  ...series('mountains', 2, (i) => mountains(3 + i, 1400, 340, 5 + 2 * i)),
  ...series('hills', 2, (i) => hills(2 + i, 1200, 280, 16, 26 + 18 * i)),
  ...series('pine', 3, (i) => pine(i + 1, 280)),
  ...series('tuft', 2, (i) => tuft(i + 1)),
  ...series('cloud', 3, (i) => cloud(i + 1)),
  ...series('bird', 3, (i) => bird(1 - i)),
  ...series('fox', 4, (i) => fox(i / 4)),
  ...series('asteroid', 2, (i) => asteroid(i + 1)),
  ...series('cactus', 2, (i) => cactus(2 - i)),
  'slope@2x': hills(8, 1400, 100, 11, 0, ['#fff', '#e4e4e4']),
  'dunes@2x': hills(5, 1200, 280, 24, 0, ['#fff', '#d8ccc4']),
  nebula: nebula(1),
  ...Object.fromEntries(
    Object.entries({ turf, tower, rock, oak, bush, coin, disc, star, sparkle, streak, moon, planet, ship }).map(
      ([name, draw]) => [`${name}@2x`, draw()],
    ),
  ),
};

/** The art of the first scene in the manual, which has colours of its own. */
const PNGS: Record<string, string> = {
  sky: cloudySky([0, '#3f97d6'], [0.45, '#9fdcec'], [0.75, '#fdf3d4']),
  hills: hills(5, 1200, 240, 22, 0, ['#86c872', '#3f8f5c']),
  pine: pine(2, 150, '#23654f'),
  oak: oak(['#35854e', '#52a45c'], '#6b4a36'),
  bush: bush(['#2f7a4c', '#4a9c58']),
};

mkdirSync('examples/art', { recursive: true });
for (const [name, image] of Object.entries(ART)) writeFileSync(`examples/art/${name}.svg`, image);

const browser = await launchChromium();
const page = await browser.newPage();
for (const [name, image] of Object.entries(PNGS)) {
  await page.setContent(`<body style="margin:0">${image}`);
  await page.locator('body > svg').screenshot({ path: `examples/art/${name}.png`, omitBackground: true });
}
await browser.close();
