import { readFileSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { launchChromium, serveModule } from '../scripts/browser.js';
import { chartOf } from './chart.js';
import { measureLoading } from './loading.js';
import type { Engine, Plan, Result } from './page/main.js';
import { atLeast, atMost, printTable, printTargets, type Target } from './stats.js';

/*
 * Usage: npm run bench:browser -- [--json] [--gpu] [--chart file.svg] [--only name,name] [image files for the stack, back to front]
 * Without --gpu it rasterises in software.
 */
const { values, positionals } = parseArgs({
  options: { json: { type: 'boolean' }, gpu: { type: 'boolean' }, chart: { type: 'string' }, only: { type: 'string' } },
  allowPositionals: true,
});
const art = Object.fromEntries(
  positionals.map((path, n) => [`/${n}.png`, readFileSync(resolve(process.env.INIT_CWD ?? '.', path))]),
);

const PARTICLES: Engine[] = ['pixi ParticleContainer, static', 'pixi ParticleContainer, dynamic'];
const DENSE: Engine[] = ['bitecs-parallax', 'pixi sprites, render groups', ...PARTICLES, 'Phaser SpriteGPULayer'];

// The small scenes come first and warm up every engine's code for the large ones, of which few frames can be afforded.
const PLANS: Record<string, Plan> = {
  typical: {
    scene: 'typical',
    engines: [...DENSE, 'pixi TilingSprite + sprites', 'pixi sprites, one batch'],
    warmUp: 5000,
    rounds: 10,
    frames: 20,
  },
  stack: {
    scene: 'stack',
    art: positionals.length > 0 ? Object.keys(art) : undefined,
    engines: [...DENSE, 'pixi TilingSprite + sprites'],
    warmUp: 1000,
    rounds: 10,
    frames: 5,
  },
  // A blur is made again every few dozen frames, so this needs many frames and is judged by their mean.
  air: {
    scene: 'stack',
    art: positionals.length > 0 ? Object.keys(art) : undefined,
    engines: ['bitecs-parallax', 'haze and light', 'wash on three', 'blur on two'],
    warmUp: 30,
    rounds: 20,
    frames: 10,
  },
  land: {
    scene: 'stack',
    engines: ['one opaque layer', 'a sky and four terrains', 'the same with an image for sky'],
    warmUp: 30,
    rounds: 10,
    frames: 8,
  },
  water: { scene: 'stack', engines: ['above bare canvas', 'above water'], warmUp: 30, rounds: 10, frames: 8 },
  moods: { scene: 'typical', engines: ['a steady mood', 'a changing mood'], warmUp: 3000, rounds: 10, frames: 20 },
  'dense 1,000': { scene: 1000, engines: DENSE, warmUp: 1000, rounds: 10, frames: 10 },
  'dense 10,000': { scene: 10_000, engines: DENSE, warmUp: 60, rounds: 6, frames: 8 },
  'dense 100,000': { scene: 100_000, engines: DENSE, warmUp: 10, rounds: 8, frames: 5 },
  'rain 100,000': {
    scene: 'rain',
    engines: [
      'bitecs-parallax, as weather',
      'bitecs-parallax',
      'pixi ParticleContainer, falling',
      'Phaser SpriteGPULayer, falling',
    ],
    warmUp: 10,
    rounds: 4,
    frames: 4,
  },
  'sway 100,000': {
    scene: 'sway',
    engines: ['bitecs-parallax', 'Phaser SpriteGPULayer, swaying'],
    warmUp: 10,
    rounds: 4,
    frames: 4,
  },
  'dense 1,000,000': { scene: 1_000_000, engines: ['bitecs-parallax', ...PARTICLES], warmUp: 3, rounds: 3, frames: 3 },
};

const [browser, site] = await Promise.all([
  launchChromium({ hardware: values.gpu }),
  serveModule('bench/page/main.ts', art),
]);
const results: Record<string, Result[]> = {};
let machine: string;
let loading: Target[] = [];
try {
  const page = await browser.newPage();
  page.on('pageerror', (error) => console.error(error));
  await page.goto(site.url);
  await page.waitForFunction('globalThis.bench');
  machine = `Chromium ${browser.version()}, ${await page.evaluate(() => bench.gpuName())}`;
  if (!values.json) console.log(machine);
  for (const [name, plan] of Object.entries(PLANS)) {
    if (values.only && !values.only.split(/,(?!\d)/).some((part) => name.startsWith(part))) continue;
    results[name] = await page.evaluate((given) => bench.run(given), plan);
    const rows = results[name].map((row) => [
      row.engine,
      row.main,
      row.total,
      row.meanTotal,
      row.worstTotal,
      row.draws,
      row.bytes,
      row.stillBytes,
      100 * row.mismatch,
    ]);
    if (!values.json)
      printTable(name, [
        ['', 'main ms', 'with raster ms', 'mean', 'worst', 'draws', 'bytes', 'bytes, still', '% pixels off'],
        ...rows,
      ]);
  }
  if (values.only?.includes('loading') ?? true) loading = await measureLoading(page, !values.json);
} finally {
  await browser.close();
  site.close();
}

/** The best of the peers whose names match, over ours. NaN for a scene that was not run. */
function lead(scene: string, key: 'main' | 'total', peers = /./): number {
  const [ours, ...others] = results[scene] ?? [];
  return Math.min(...others.filter(({ engine }) => peers.test(engine)).map((row) => row[key])) / ours?.[key];
}

/** One of a scene's rows over its first. */
function overFirst(scene: string, engine: Engine, key: 'main' | 'meanTotal'): number {
  const rows = results[scene] ?? [];
  return (rows.find((row) => row.engine === engine)?.[key] ?? NaN) / rows[0]?.[key];
}

const still = Object.entries(results).flatMap(([name, rows]) =>
  /rain|sway|air|land|water|moods/.test(name) ? [] : [rows],
);
const most = (list: number[]): number => (list.length > 0 ? Math.max(...list) : NaN);
const targets = [
  atLeast('stack with rasterising, best peer / ours', lead('stack', 'total'), 2.5),
  atLeast('typical with rasterising, ParticleContainer / ours', lead('typical', 'total', /Particle/), 1),
  atLeast('dense main thread, Phaser / ours', lead('dense 100,000', 'main', /Phaser/), 1),
  atLeast('typical main thread, best peer / ours', lead('typical', 'main'), 1),
  atMost('dense with rasterising, ours / ParticleContainer', 1 / lead('dense 100,000', 'total', /Particle/), 1.25),
  atMost('bytes uploaded when still', most(still.map(([ours]) => ours.stillBytes)), 0),
  atMost('draw calls a layer', most(still.map(([ours]) => ours.draws)) / 8, 2),
  atMost("pixels that differ from a peer's, %", 100 * most(still.flat().map(({ mismatch }) => mismatch)), 0.5),
  atMost('haze and light / plain, with rasterising', overFirst('air', 'haze and light', 'meanTotal'), 1.2),
  atMost('wash on three / plain, with rasterising', overFirst('air', 'wash on three', 'meanTotal'), 1.2),
  atMost('blur on two / plain, with rasterising', overFirst('air', 'blur on two', 'meanTotal'), 2),
  atMost('weather main thread, ours / ParticleContainer', 1 / lead('rain 100,000', 'main', /Particle/), 1 / 3),
  atMost("a mood's change / a steady one, main thread", overFirst('moods', 'a changing mood', 'main'), 1.5),
  atMost('a sky and four terrains / one opaque layer', overFirst('land', 'a sky and four terrains', 'meanTotal'), 1.5),
  atMost('with water / without, with rasterising', overFirst('water', 'above water', 'meanTotal'), 2),
  ...loading,
].filter(({ value }) => !Number.isNaN(value));
if (values.json) console.log(JSON.stringify({ machine, unit: 'ms', results, targets }, null, 2));
else printTargets(targets);

if (values.chart) {
  const panel = (name: string) => ({
    title: `${name}: main thread, median a frame`,
    bars: results[name].map(({ engine, main }): [string, number] => [engine, main]),
  });
  writeFileSync(values.chart, chartOf([panel('dense 100,000'), panel('typical')]));
}
