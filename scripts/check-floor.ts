import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { newerApisIn } from './floor/apis.js';
import { newerSyntaxFrom } from './floor/syntax.js';

/* Checks that the oldest supported browsers can run all of `src` but `src/node`, or else the files that are named. */

const given = process.argv.slice(2);
const sources = readdirSync('src', { recursive: true, encoding: 'utf8' })
  .filter((path) => path.endsWith('.ts') && !/^node[\\/]/.test(path))
  .map((path) => join('src', path));
const files = given.length > 0 ? given : sources;

const problems = [...(await newerSyntaxFrom(files)), ...newerApisIn(files.filter((file) => file.endsWith('.ts')))];
if (problems.length > 0) {
  console.error(problems.join('\n'));
  console.error(
    '\nUse something older. If the code first checks that an API exists, put a comment on the line above its use:',
    '\n// Newer than the floor: <what older browsers do instead>',
  );
  process.exitCode = 1;
}
