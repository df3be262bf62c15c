import { cpus } from 'node:os';
import { parseArgs } from 'node:util';
import { bench } from '../cli/bench.js';
import { barePass, plainBitecs } from './baselines.js';
import { benchMoving } from './moving.js';
import { memoryInUse, Rig } from './rig.js';
import { dense, typical, VIEWPORT } from './scenes.js';
import { atMost, interleaved, printTable, printTargets, type Target } from './stats.js';

/* Usage: npm run bench -- [--json] [--moving] [scene file [--images folder]] */
const { values, positionals } = parseArgs({
  options: { json: { type: 'boolean' }, moving: { type: 'boolean' }, images: { type: 'string' } },
  allowPositionals: true,
});

function describe(rig: Rig, frames: number) {
  rig.run(frames);
  return { live: rig.live, cold: rig.cold, systems: rig.profile(frames) };
}

interface Report {
  scenes: Record<string, ReturnType<typeof describe>>;
  times: Record<string, number>;
  targets: Target[];
}

function benchStandard(): Report {
  const before = memoryInUse();
  const large = new Rig(dense(100_000));
  large.run(2000);
  const bytesPerPiece = (memoryInUse() - before) / large.live;
  const [usual, small, medium] = [new Rig(typical()), new Rig(dense(1000)), new Rig(dense(10_000))];
  const scenes: Report['scenes'] = {
    typical: describe(usual, 50_000),
    'dense 1,000': describe(small, 20_000),
    'dense 10,000': describe(medium, 10_000),
    'dense 100,000': describe(large, 10_000),
  };
  const [bare, plain] = [barePass(), plainBitecs()];
  const times = interleaved({
    'bare pass over 100,000': () => bare(500),
    'plain bitecs, 100,000 moved and wrapped': () => plain(100),
    'dense 100,000, a step': () => large.run(1000),
    'typical, a step': () => usual.run(50_000),
    'dense 100,000, still': () => large.run(50_000, 0),
    'dense 1,000, still': () => small.run(50_000, 0),
  });
  const garbage = Math.max(large.garbage(20_000), usual.garbage(200_000));
  const [heap, entities] = [memoryInUse(), usual.entities + large.entities];
  usual.run(1_000_000);
  large.run(1_000_000);
  const [heapGrowth, poolGrowth] = [memoryInUse() - heap, usual.entities + large.entities - entities];

  const huge = new Rig(dense(1_000_000));
  scenes['dense 1,000,000'] = describe(huge, 1000);
  const [largeSpawns, hugeSpawns] = [large.spawnsPerFrame(1000), huge.spawnsPerFrame(200)];
  const more = interleaved({
    'a piece spawned, 100,000': () => large.run(1000) / largeSpawns,
    'a piece spawned, 1,000,000': () => huge.run(200) / hugeSpawns,

    'dense 100,000, a jump of 1e9 px': () => large.jump(6, 1e9),
    // Only the nearest layer renews all its pieces in a camera jump of one screen; the farthest takes eight.
    'dense 100,000, a jump of one screen in every layer': () => large.jump(6, 8 * VIEWPORT.width),
    'typical, a jump of one screen in every layer': () => usual.jump(2000, 8 * VIEWPORT.width),
    'typical, a jump of 1e9 px': () => usual.jump(2000, 1e9),
  });

  const { frame } = scenes['dense 100,000'].systems;
  const far = more['dense 100,000, a jump of 1e9 px'];
  const targets = [
    atMost('dense step / bare pass', times['dense 100,000, a step'] / times['bare pass over 100,000'], 1),
    atMost('still frame, 100,000 / 1,000', times['dense 100,000, still'] / times['dense 1,000, still'], 1.5),
    atMost('typical step / bare pass', times['typical, a step'] / times['bare pass over 100,000'], 1 / 50),
    atMost(
      'a piece spawned, 1,000,000 / 100,000',
      more['a piece spawned, 1,000,000'] / more['a piece spawned, 100,000'],
      1.5,
    ),
    atMost('garbage a frame, bytes', Math.round(garbage), 0),
    atMost('heap growth over 1,000,000 frames, bytes a frame', Math.max(0, Math.round(heapGrowth / 1e6)), 0),
    atMost('pool growth over 1,000,000 frames, entities', poolGrowth, 0),

    atMost(
      'jump of 1e9 px / one screen of every layer',
      far / more['dense 100,000, a jump of one screen in every layer'],
      1.2,
    ),
    atMost('dense frame, p99 / mean', frame.p99 / frame.mean, 10),
    atMost('memory a live piece, bytes', bytesPerPiece, 600),
  ];
  return { scenes, times: { ...times, ...more }, targets };
}

if (positionals.length > 0) {
  process.chdir(process.env.INIT_CWD ?? '.');
  await bench(positionals[0], values).catch((error: Error) => {
    console.error(error.message);
    process.exit(1);
  });
  process.exit();
}

const report: Report = values.moving ? { scenes: {}, ...benchMoving() } : benchStandard();
const machine = `${cpus()[0].model}, ${cpus().length} cores, Node ${process.versions.node}`;
if (values.json) console.log(JSON.stringify({ machine, unit: 'µs', ...report }, null, 2));
else {
  console.log(machine);
  for (const [name, { live, cold, systems }] of Object.entries(report.scenes)) {
    const rows = Object.entries(systems).map(([system, { mean, p99 }]) => [system, mean, p99]);
    printTable(`${name}: ${live} live pieces, cold first frame ${(cold / 1000).toFixed(1)} ms`, [
      ['', 'mean µs', 'p99 µs'],
      ...rows,
    ]);
  }
  printTable('Medians of interleaved rounds', [['', 'µs'], ...Object.entries(report.times)]);
  if (report.targets.length > 0) printTargets(report.targets);
}
