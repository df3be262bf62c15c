import { readdirSync, readFileSync } from 'node:fs';
import { build } from 'esbuild';

/* Makes the single file for pages with no bundler: all three entries and their dependencies, less pixi and bitecs. */

const { dependencies } = JSON.parse(readFileSync('package.json', 'utf8'));

function licenceIn(folder: string): string {
  const file = readdirSync(folder).find((name) => /^licen[cs]e/i.test(name));
  return readFileSync(`${folder}/${file}`, 'utf8').trim();
}

const notices = [
  `bitecs-parallax\n\n${licenceIn('.')}`,
  ...Object.keys(dependencies).map((name) => `${name}\n\n${licenceIn(`node_modules/${name}`)}`),
];

await build({
  stdin: {
    contents: ['index', 'pixi/index', 'formats/index'].map((entry) => `export * from './src/${entry}.ts';`).join('\n'),
    resolveDir: '.',
  },
  outfile: 'dist/bitecs-parallax.min.js',
  bundle: true,
  minify: true,
  format: 'esm',
  target: 'es2022',
  mainFields: ['browser', 'module', 'main'],
  external: ['pixi.js', 'bitecs'],
  footer: { js: `/*!\n${notices.join('\n\n---\n\n')}\n*/` },
});
