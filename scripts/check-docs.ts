import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseScene } from 'bitecs-parallax/formats';
import ts from 'typescript';
import { brokenLinksIn, pagesIn } from './doc-links.js';

/* Compiles the docs' TypeScript samples, checks their scene files, and follows their links. */

/** Names that samples may use without setting them up. */
const GIVEN = `
declare const world: import('bitecs-parallax').ParallaxWorld;
declare const app: import('pixi.js').Application;
declare const view: import('bitecs-parallax/pixi').ParallaxView;
declare const player: import('pixi.js').Sprite;
`;

/** What `tsc --init` turns on beyond our own settings. A user's editor holds the samples to these. */
const STRICT = { noUncheckedIndexedAccess: true, exactOptionalPropertyTypes: true };

/** three.js is not installed here. `npm run check:package` installs it, and compiles these samples. */
const NEEDS_ENGINE = /from 'three'/;

const folder = 'node_modules/.cache/doc-samples';
rmSync(folder, { recursive: true, force: true });
mkdirSync(folder, { recursive: true });
const files = [join(folder, 'given.d.ts')];
writeFileSync(files[0], GIVEN);

const problems = brokenLinksIn('.');
for (const page of pagesIn('.')) {
  const text = readFileSync(page, 'utf8');
  for (const { 1: language, 2: code, index } of text.matchAll(/^```(ts|json)\n([\s\S]*?)^```/gm)) {
    if (language === 'json') parseScene(code);
    else if (!NEEDS_ENGINE.test(code)) {
      const file = join(folder, `${page.replace('/', '-')}-line-${text.slice(0, index).split('\n').length}.mts`);
      writeFileSync(file, `${code}\nexport {};\n`);
      files.push(file);
    }
  }
}

const { options } = ts.parseJsonConfigFileContent(
  ts.readConfigFile('tsconfig.json', ts.sys.readFile).config,
  ts.sys,
  process.cwd(),
);
const program = ts.createProgram(files, { ...options, ...STRICT, noUnusedLocals: false, noUnusedParameters: false });
// Only the samples are held to those settings. Users get the engine's declarations, and never its source.
const diagnostics = files.flatMap((file) => ts.getPreEmitDiagnostics(program, program.getSourceFile(file)));
for (const { file, messageText } of diagnostics)
  problems.push(`${file?.fileName}: ${ts.flattenDiagnosticMessageText(messageText, '\n')}`);

console.log(problems.join('\n') || `${files.length - 1} samples compile.`);
process.exitCode = problems.length > 0 ? 1 : 0;
