import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { afterAll, afterEach, beforeAll } from 'vitest';
import { install } from '../../scripts/package/shell.js';
import { tarballIn } from '../../scripts/package/tarball.js';

const scratch = realpathSync(mkdtempSync(join(tmpdir(), 'parallax-command-')));
const BIN = join(scratch, 'node_modules/.bin/bitecs-parallax');
const running = [];

/** Packs the package and installs it, for the file's tests. */
export function installPackage() {
  beforeAll(() => {
    writeFileSync(join(scratch, 'package.json'), '{ "private": true }');
    install(scratch, tarballIn(scratch));
  }, 300_000);
  afterEach(() => {
    for (const child of running.splice(0)) child.kill();
  });
  afterAll(() => rmSync(scratch, { recursive: true }));
}

/** A new folder with these files. */
export function folderWith(files) {
  const folder = mkdtempSync(join(scratch, 'project-'));
  for (const [path, contents] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), contents);
  }
  return folder;
}

const env = { ...process.env, BROWSER: 'none' };

export const command = (cwd, ...args) => spawnSync(BIN, args, { cwd, env, encoding: 'utf8', timeout: 60_000 });

/** Starts the editor's server, and gives the URL that it prints. */
export async function startEditor(cwd, ...args) {
  const child = spawn(BIN, ['edit', ...args], { cwd, env, stdio: ['ignore', 'pipe', 'inherit'] });
  running.push(child);
  return String((await once(child.stdout, 'data'))[0]).split('\n')[0];
}
