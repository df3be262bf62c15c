import { basename } from 'node:path';
import { gzipSync } from 'node:zlib';
import { build } from 'esbuild';
import { atMost, printTable, printTargets } from './stats.js';

/** kB, minified and gzipped, that a program adds beyond pixi and bitecs: up front, and in chunks fetched on demand. */
async function sizeOf(contents: string): Promise<[upFront: number, onDemand: number]> {
  const { outputFiles, metafile } = await build({
    stdin: { contents, resolveDir: process.cwd() },
    bundle: true,
    minify: true,
    splitting: true,
    format: 'esm',
    mainFields: ['browser', 'module', 'main'],
    external: ['pixi.js', 'bitecs'],
    outdir: 'unwritten',
    write: false,
    metafile: true,
  });
  const upFront = new Set(['unwritten/stdin.js']);
  for (const file of upFront) {
    for (const { path, kind } of metafile.outputs[file]?.imports ?? [])
      if (kind === 'import-statement') upFront.add(path);
  }
  const sum = (lazy: boolean): number =>
    outputFiles
      .filter(({ path }) => upFront.has(`unwritten/${basename(path)}`) !== lazy)
      .reduce((total, file) => total + gzipSync(file.contents, { level: 9 }).length / 1000, 0);
  return [sum(false), sum(true)];
}

const programs = {
  'mountParallax alone': "export { mountParallax } from 'bitecs-parallax/pixi'",
  'main and pixi entries, whole': "export * from 'bitecs-parallax'; export * from 'bitecs-parallax/pixi'",
  'formats entry, whole': "export * from 'bitecs-parallax/formats'",
};
const rows = await Promise.all(
  Object.entries(programs).map(async ([name, code]) => [name, ...(await sizeOf(code))] as const),
);
printTable('Bundle size, kB', [['', 'up front', 'on demand'], ...rows.map((row) => [...row])]);
printTargets([atMost('mountParallax alone, kB', rows[0][1], 45)]);
