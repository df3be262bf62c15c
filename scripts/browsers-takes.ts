import { readdirSync, readFileSync } from 'node:fs';
import type { Scene } from 'bitecs-parallax';
import { PNG } from 'pngjs';
import type { Take } from './browsers-page.js';
import { exampleArt } from './doc-samples.js';
import { bundleElement } from './element-bundle.js';

/* What every browser draws: the gallery, whose art is SVG, and PNG layers whose images arrive in each possible way. */

const gallery: Take[] = readdirSync('examples/scenes').map((file) => ({
  name: file.replace('.json', ''),
  scene: JSON.parse(readFileSync(`examples/scenes/${file}`, 'utf8')),
}));

const PNGS = ['sky.png', 'hills.png', 'oak.png', 'pine.png'];

/** @param urlOf gives each take URLs of its own, so that none finds its images in pixi's cache */
function stack(urlOf: (file: string) => string): Scene {
  const [sky, hills, oak, pine] = PNGS.map(urlOf);
  return {
    version: 1,
    screen: { height: 540 },
    layers: [
      { image: sky, factor: 0, fit: 'stretch' },
      { id: 'hills', image: hills, factor: 0.3, align: { x: 0, y: 1 } },
      { kind: 'strip', on: 'hills', pieces: [oak, pine], gap: 40 },
    ],
  };
}

const withQuery = (query: string) => (file: string) => `/${file}?${query}`;

const SHEET = {
  frames: { crown: { frame: { x: 0, y: 0, w: 110, h: 80 } }, trunk: { frame: { x: 0, y: 80, w: 110, h: 50 } } },
  meta: { image: 'oak.png' },
};
const fromSheet: Scene = { version: 1, layers: [{ kind: 'strip', pieces: ['crown', 'trunk'] }] };

/** Half transparent, so that it shows if its alpha is applied once too often or too seldom. */
const veil = new PNG({ width: 64, height: 64 });
veil.data.fill(Buffer.of(120, 20, 100, 128));

const TAKES: Take[] = [
  ...gallery,
  { name: 'PNG', scene: stack(withQuery('plain')) },
  { name: 'PNG with mipmaps', scene: stack(withQuery('mipmaps')), mipmaps: true },
  { name: 'PNG that the host loaded', scene: stack(withQuery('loaded')), loaded: PNGS.map(withQuery('loaded')) },
  {
    name: 'PNG that the host gave',
    scene: stack((file) => `my ${file}`),
    given: Object.fromEntries(PNGS.map((file) => [`my ${file}`, withQuery('given')(file)])),
  },
  {
    name: 'premultiplied PNG',
    scene: { version: 1, layers: [{ image: 'veil' }] },
    loaded: [{ alias: 'veil', src: '/veil.png', data: { alphaMode: 'premultiplied-alpha' } }],
  },
  { name: 'translucent PNG', scene: { version: 1, layers: [{ image: '/veil.png?straight' }] } },
  { name: 'sheet', scene: { ...fromSheet, sheets: ['/sheet.json?ours'] } },
  { name: 'sheet that the host loaded', scene: fromSheet, loaded: ['/sheet.json?hosts'] },
];

/** The files that the page asks for, by path. */
export const FILES = {
  ...exampleArt(),
  '/veil.png': PNG.sync.write(veil),
  '/sheet.json': JSON.stringify(SHEET),
  '/element.json': JSON.stringify(stack(withQuery('element'))),
  '/single-file.js': await bundleElement(),
  '/takes.json': JSON.stringify(TAKES),
};
