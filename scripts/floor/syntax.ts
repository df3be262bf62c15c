import { basename, resolve } from 'node:path';
import { build, type OutputFile } from 'esbuild';
import { ESBUILD_TARGET } from './browsers.js';

/** All the floor has `\p{…}`, but esbuild counts only the browsers that know the latest Unicode's properties. */
const SUPPORTED = { 'regexp-unicode-property-escapes': true };

/** Without this, esbuild turns a regular expression that is too new into a `new RegExp`, which throws all the same. */
const LOG_OVERRIDE = { 'unsupported-regexp': 'warning' } as const;

/**
 * Each file with syntax that a browser of the floor cannot parse, as "file: problem". It looks at the files as they
 * are compiled, and at all that they import, less the host's own pixi and bitecs. Syntax is too new if esbuild writes
 * it otherwise for the floor than for the newest browsers.
 */
export async function newerSyntaxFrom(files: string[]): Promise<string[]> {
  const shared = { outdir: 'unwritten', write: false, logLevel: 'silent', tsconfig: 'tsconfig.build.json' } as const;
  const { metafile } = await build({
    ...shared,
    stdin: { contents: files.map((file) => `import ${JSON.stringify(resolve(file))};`).join(''), resolveDir: '.' },
    bundle: true,
    metafile: true,
    ignoreAnnotations: true,
    format: 'esm',
    external: ['pixi.js', 'bitecs'],
  });
  const inputs = Object.keys(metafile.inputs).filter((file) => file !== '<stdin>');
  const entryPoints = inputs.map((file, n) => ({ in: file, out: `${n}` }));
  const [newest, floor] = await Promise.all([
    build({ ...shared, entryPoints, target: 'esnext' }),
    build({ ...shared, entryPoints, target: ESBUILD_TARGET, supported: SUPPORTED, logOverride: LOG_OVERRIDE }),
  ]);
  const regexps = floor.warnings.filter(({ id }) => id === 'unsupported-regexp');
  const linesOf = (outputs: OutputFile[], n: number): string[] =>
    (outputs.find(({ path }) => basename(path) === `${n}.js`) as OutputFile).text.split('\n');
  return inputs.flatMap((file, n) => {
    const own = regexps.filter(({ location }) => location?.file === file);
    if (own.length > 0) return own.map(({ location, text }) => `${file}:${location?.line}: ${text}`);
    const rewritten = new Set(linesOf(floor.outputFiles, n));
    const line = linesOf(newest.outputFiles, n).find((text) => !rewritten.has(text));
    return line ? [`${file}: this compiles to syntax that is newer than the floor: ${line.trim().slice(0, 100)}`] : [];
  });
}
