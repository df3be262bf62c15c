import { writeFileSync } from 'node:fs';
import { parseArgs } from 'node:util';
import { launchChromium, serveModule } from '../scripts/browser.js';
import { chartOf } from './chart.js';
import type { Engine, Plan, Result } from './page/main.js';
import { atLeast, atMost, printTable, printTargets } from './stats.js';

/* Usage: npm run bench:browser -- [--json] [--gpu] [--chart file.svg]. Without --gpu it rasterises in software. */
const { values } = parseArgs({
  options: { json: { type: 'boolean' }, gpu: { type: 'boolean' }, chart: { type: 'string' } },
});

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
  'dense 1,000': { scene: 1000, engines: DENSE, warmUp: 1000, rounds: 10, frames: 10 },
  'dense 10,000': { scene: 10_000, engines: DENSE, warmUp: 60, rounds: 6, frames: 8 },
  'dense 100,000': { scene: 100_000, engines: DENSE, warmUp: 10, rounds: 8, frames: 5 },
  'dense 1,000,000': { scene: 1_000_000, engines: ['bitecs-parallax', ...PARTICLES], warmUp: 3, rounds: 3, frames: 3 },
};

const [browser, site] = await Promise.all([
  launchChromium({ hardware: values.gpu }),
  serveModule('bench/page/main.ts'),
]);
const results: Record<string, Result[]> = {};
let machine: string;
try {
  const page = await browser.newPage();
  page.on('pageerror', (error) => console.error(error));
  await page.goto(site.url);
  await page.waitForFunction('globalThis.bench');
  machine = `Chromium ${browser.version()}, ${await page.evaluate(() => bench.gpuName())}`;
  if (!values.json) console.log(machine);
  for (const [name, plan] of Object.entries(PLANS)) {
    results[name] = await page.evaluate((given) => bench.run(given), plan);
    const rows = results[name].map((row) => [
      row.engine,
      row.main,
      row.total,
      row.draws,
      row.bytes,
      row.stillBytes,
      100 * row.mismatch,
    ]);
    if (!values.json)
      printTable(name, [['', 'main ms', 'with raster ms', 'draws', 'bytes', 'bytes, still', '% pixels off'], ...rows]);
  }
} finally {
  await browser.close();
  site.close();
}

const best = (rows: Result[], key: 'main' | 'total'): number => Math.min(...rows.map((row) => row[key]));
const [ourDense, ...densePeers] = results['dense 100,000'];
const [ourTypical, ...typicalPeers] = results.typical;
const targets = [
  atLeast('dense main thread, best peer / ours', best(densePeers, 'main') / ourDense.main, 3),
  atLeast('typical main thread, best peer / ours', best(typicalPeers, 'main') / ourTypical.main, 1),
  atMost(
    'dense with rasterising, ours / ParticleContainer',
    ourDense.total /
      best(
        densePeers.filter(({ engine }) => PARTICLES.includes(engine)),
        'total',
      ),
    1.25,
  ),
  atMost('bytes uploaded when still', ourDense.stillBytes + ourTypical.stillBytes, 0),
  atMost('draw calls a layer', Math.max(ourDense.draws, ourTypical.draws) / 8, 2),
  atMost(
    "pixels that differ from a peer's, %",
    100 *
      Math.max(
        ...Object.values(results)
          .flat()
          .map(({ mismatch }) => mismatch),
      ),
    0.5,
  ),
];
if (values.json) console.log(JSON.stringify({ machine, unit: 'ms', results, targets }, null, 2));
else printTargets(targets);

if (values.chart) {
  const panel = (name: string) => ({
    title: `${name}: main thread, median a frame`,
    bars: results[name].map(({ engine, main }): [string, number] => [engine, main]),
  });
  writeFileSync(values.chart, chartOf([panel('dense 100,000'), panel('typical')]));
}
