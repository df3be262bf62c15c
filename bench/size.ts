import { basename } from 'node:path';
import { gzipSync } from 'node:zlib';
import { build } from 'esbuild';
import { bundleElement } from '../scripts/element-bundle.js';
import { atMost, printTable, printTargets } from './stats.js';

/**
 * Bundles a program. The result gives the kB, minified and gzipped, that it adds beyond pixi and bitecs once it has
 * fetched some modules on demand.
 */
async function bundle(contents: string): Promise<(...onDemand: string[]) => number> {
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
  return (...onDemand) => {
    const fetched = new Set(['unwritten/stdin.js', ...onDemand.map(chunkOf)]);
    for (const file of fetched) {
      for (const { path, kind } of metafile.outputs[file]?.imports ?? [])
        if (kind === 'import-statement') fetched.add(path);
    }
    return outputFiles
      .filter(({ path }) => fetched.has(`unwritten/${basename(path)}`))
      .reduce((total, file) => total + gzipSync(file.contents, { level: 9 }).length / 1000, 0);
  };
}

const mount = await bundle("export { mountParallax } from 'bitecs-parallax/pixi'");
const whole = await bundle("export * from 'bitecs-parallax'; export * from 'bitecs-parallax/pixi'");
const formats = await bundle("export * from 'bitecs-parallax/formats'");
const rows: [string, number][] = [
  ['mountParallax alone, up front', mount()],
  ['main and pixi entries, whole', whole('restore')],
  ['formats entry, whole', formats()],
  ['parallax-scene.min.js, with pixi and bitecs', gzipSync(await bundleElement(), { level: 9 }).length / 1000],
];
printTable('Bundle size', [['', 'kB'], ...rows]);
printTargets([atMost('mountParallax up front, kB', rows[0][1], 100)]);
