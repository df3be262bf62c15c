import { basename } from 'node:path';
import { gzipSync } from 'node:zlib';
import { build } from 'esbuild';
import { atMost, printTable, printTargets } from './stats.js';

/**
 * kB, minified and gzipped, that a program adds beyond pixi and bitecs.
 * @param onDemand the modules that it goes on to fetch
 */
async function sizeOf(contents: string, onDemand: string[] = []): Promise<number> {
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
  const chunkOf = (module: string): string => {
    const found = Object.entries(metafile.outputs).find(([, { entryPoint }]) => entryPoint?.endsWith(`/${module}.ts`));
    if (!found) throw new Error(`${module} is not fetched on demand.`);
    return found[0];
  };
  const fetched = new Set(['unwritten/stdin.js', ...onDemand.map(chunkOf)]);
  for (const file of fetched) {
    for (const { path, kind } of metafile.outputs[file]?.imports ?? [])
      if (kind === 'import-statement') fetched.add(path);
  }
  return outputFiles
    .filter(({ path }) => fetched.has(`unwritten/${basename(path)}`))
    .reduce((total, file) => total + gzipSync(file.contents, { level: 9 }).length / 1000, 0);
}

const MOUNT = "export { mountParallax } from 'bitecs-parallax/pixi'";
const WHOLE = "export * from 'bitecs-parallax'; export * from 'bitecs-parallax/pixi'";
const rows: [string, number][] = [
  ['mountParallax alone, up front', await sizeOf(MOUNT)],
  ['once a scene of tiles is shown', await sizeOf(MOUNT, ['fill-saver'])],
  ['with strips, scatters or groups', await sizeOf(MOUNT, ['fill-saver', 'piece-layers'])],
  ['with motion or grids', await sizeOf(MOUNT, ['fill-saver', 'piece-layers', 'equip'])],
  ['main and pixi entries, whole', await sizeOf(WHOLE, ['fill-saver', 'filters', 'restore'])],
  ['formats entry, whole', await sizeOf("export * from 'bitecs-parallax/formats'")],
];
printTable('Bundle size', [['', 'kB'], ...rows]);
printTargets([atMost('mountParallax up front, kB', rows[0][1], 45)]);
