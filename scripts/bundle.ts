import { appendFileSync, writeFileSync } from 'node:fs';
import { build } from 'esbuild';
import { bundleElement } from './element-bundle.js';
import { licencesOf } from './licences.js';

// The single file for pages with no bundler: all entries but Node's, and their dependencies, less pixi and bitecs.
const outfile = 'dist/bitecs-parallax.min.js';
const { metafile } = await build({
  stdin: {
    contents: ['index', 'pixi/index', 'formats/index', 'presets/index']
      .map((entry) => `export * from './src/${entry}.ts';`)
      .join('\n'),
    resolveDir: '.',
  },
  outfile,
  bundle: true,
  minify: true,
  metafile: true,
  format: 'esm',
  target: 'es2022',
  mainFields: ['browser', 'module', 'main'],
  external: ['pixi.js', 'bitecs'],
});
appendFileSync(outfile, licencesOf(metafile));

writeFileSync('dist/parallax-scene.min.js', await bundleElement());

// The command. Only `bench` needs bitecs, which it gets through the package's own node entry.
const command = await build({
  entryPoints: ['cli/main.ts'],
  outfile: 'dist/cli.js',
  bundle: true,
  metafile: true,
  platform: 'node',
  format: 'esm',
  target: 'node20',
  mainFields: ['module', 'main'],
  external: ['bitecs-parallax/node', '@rgrove/parse-xml', 'acorn', 'fflate', 'image-size', 'valibot'],
  banner: { js: '#!/usr/bin/env node' },
});
appendFileSync('dist/cli.js', licencesOf(command.metafile));
