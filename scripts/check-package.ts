import assert from 'node:assert/strict';

import { cpSync, existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { PNG } from 'pngjs';
import { preview } from 'vite';
import { brokenLinksIn } from './doc-links.js';
import { samplesIn } from './doc-samples.js';
import { launchLeanChromium } from './lean-chromium.js';
import { checkEngines } from './package/engines.js';
import { checkRecipes } from './package/recipes.js';
import { install, run } from './package/shell.js';
import { tarballIn } from './package/tarball.js';

/* Installs the package outside the checkout, from a tarball and from the last commit's git URL, and uses it as a user would. */

const root = process.cwd();
const scratch = mkdtempSync(join(tmpdir(), 'parallax-package-'));
const { devDependencies: versions } = JSON.parse(readFileSync('package.json', 'utf8'));

function checkHeadless(app: string): void {
  assert(!existsSync(join(app, 'node_modules/pixi.js')), 'pixi.js must not be installed with the package');
  assert.equal(run(app, 'node', 'headless.js').trim(), '8 pieces, 1 layer, schema of bitecs-parallax scene');
}

/** Runs the README's first program as it stands, in a project that has only the package, bitecs and tsx. */
function checkReadmeProgram(tarball: string): void {
  const app = join(scratch, 'readme');
  mkdirSync(app);
  writeFileSync(join(app, 'package.json'), '{ "private": true }');
  writeFileSync(join(app, 'main.ts'), samplesIn('README.md', 'ts')[0]);
  install(app, tarball, 'bitecs', `tsx@${versions.tsx}`);
  const output = run(app, 'npx', 'tsx', 'main.ts');
  assert.match(output, /^[1-9][\d,]+ pieces, [\d.]+ ms a frame/);
  for (const system of ['Scroll', 'Recycle', 'Spawn', 'Wind', 'Render'])
    assert(output.includes(`${system}System`), output);
  assert(
    existsSync(join(app, 'node_modules/bitecs-parallax/examples/art/hills.png')),
    "the tutorial's art must be packed",
  );
  console.log("The README's program runs with tsx.");
}

async function checkViteApp(app: string): Promise<void> {
  install(app, ...['pixi.js', 'vite', 'typescript'].map((name) => `${name}@${versions[name]}`));
  run(
    app,
    'npx',
    'tsc',
    '--noEmit',
    '--strict',
    '--skipLibCheck',
    '--target',
    'es2022',
    '--module',
    'nodenext',
    'main.ts',
  );
  run(app, 'npx', 'vite', 'build', '--logLevel', 'error');
  const [browser, server] = await Promise.all([
    launchLeanChromium(),
    preview({ root: app, configFile: false, preview: { host: '127.0.0.1', port: 0 } }),
  ]);
  try {
    const page = await browser.newPage();
    page.on('pageerror', (error) => console.error(error));
    await page.goto(server.resolvedUrls?.local[0] ?? '');
    const { data, width } = PNG.sync.read(await page.locator('canvas').screenshot());
    const colorAt = (x: number, y: number): number[] => [
      ...data.subarray(4 * (y * width + x), 4 * (y * width + x) + 3),
    ];
    assert.deepEqual(
      [colorAt(5, 5), colorAt(60, 60)],
      [
        [54, 54, 54],
        [0, 0, 255],
      ],
    );
  } finally {
    await browser.close();
    await server.close();
  }
}

try {
  const tarball = tarballIn(scratch);
  console.log(run(root, 'npx', 'publint', '--strict', tarball));
  console.log(run(root, 'npx', 'attw', '--profile', 'esm-only', '--format', 'ascii', tarball));
  checkReadmeProgram(tarball);
  for (const [name, spec] of Object.entries({ tarball, git: `git+${pathToFileURL(root)}` })) {
    const app = join(scratch, name);
    mkdirSync(app);
    cpSync('test/fixtures/consumer', app, { recursive: true });
    writeFileSync(join(app, 'package.json'), '{ "private": true, "type": "module" }');
    install(app, spec);
    assert.deepEqual(brokenLinksIn(join(app, 'node_modules/bitecs-parallax')), []);
    // npx runs this when it is called in the package's own folder, where there is no source to build from.
    run(join(app, 'node_modules/bitecs-parallax'), 'npm', 'run', 'prepare');
    checkHeadless(app);
    await checkViteApp(app);
    console.log(`Installed from ${name}: runs headless without pixi, and draws in a Vite app.`);
  }
  await checkRecipes(join(scratch, 'tarball'));
  console.log('The recipes run: React, an import map, and a page header.');
  await checkEngines(join(scratch, 'tarball'));
  console.log('The recipes for other engines run: three.js, Phaser 3 and 4, and a 2D canvas.');
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
