import assert from 'node:assert/strict';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'esbuild';
import type { Browser } from 'playwright-core';
import { serveFiles } from '../browser.js';
import { exampleArt, samplesIn } from '../doc-samples.js';
import { launchLeanChromium } from '../lean-chromium.js';
import { CANVAS_HOOKS, checkCanvas } from './engines/canvas.js';
import { Visit } from './engines/visit.js';
import { checkPhaser, checkThree, PHASER_HOOKS, THREE_HOOKS } from './engines/webgl.js';
import { install, run } from './shell.js';

/* Runs the samples of docs/other-engines.md, as the installed package holds them, in Chromium. */

const ENGINES = ['three@0.188', '@types/three@0.188', 'phaser@4.3', 'phaser3@npm:phaser@3.90'];
const GALLERY = 'examples/scenes';
const PAGE = `<!doctype html><link rel="icon" href="data:,"><style>canvas { display: block }</style>
  <body style="margin: 0; height: 100vh; overflow: hidden"><script type="module" src="main.js"></script>`;

interface Recipe {
  code: string;
  /** Code to run after the recipe's, which lets the check reach its variables. */
  hooks: string;
}

async function bundle(app: string, { code, hooks }: Recipe): Promise<string> {
  const stdin = { contents: `${code}\n${hooks}\nglobalThis.isReady = true;`, loader: 'ts', resolveDir: app } as const;
  return (await build({ stdin, bundle: true, format: 'esm', write: false })).outputFiles[0].text;
}

async function visit(
  browser: Browser,
  name: string,
  main: string,
  scene: string,
  check: (visit: Visit) => Promise<void>,
) {
  const site = await serveFiles({ ...exampleArt(), '/index.html': PAGE, '/main.js': main, '/scene.json': scene });
  const opened = new Visit(await browser.newPage(), name);
  try {
    await opened.start(site.url);
    await check(opened);
    assert.deepEqual(opened.noise, [], `${name} logs no error or warning`);
  } finally {
    await opened.page.close();
    site.close();
  }
}

/** @param app a project with the package, pixi and TypeScript installed */
export async function checkEngines(app: string): Promise<void> {
  const manual = join(app, 'node_modules/bitecs-parallax/docs/other-engines.md');
  const [[three, phaser, canvas], [scene]] = ['ts', 'json'].map((language) => samplesIn(manual, language));
  const phaser3 = phaser.replace("from 'phaser'", "from 'phaser3'");
  install(app, ...ENGINES);
  // `npm run check:docs` compiles the others. Phaser 3's types declare the module "phaser", whatever its folder.
  writeFileSync(join(app, 'three.mts'), three);
  run(app, 'npx', 'tsc', ...'--noEmit --strict --skipLibCheck --target es2022 --module preserve three.mts'.split(' '));

  const browser = await launchLeanChromium();
  try {
    await visit(browser, 'three.js', await bundle(app, { code: three, hooks: THREE_HOOKS }), scene, checkThree);
    for (const [name, code] of Object.entries({ 'Phaser 4': phaser, 'Phaser 3': phaser3 }))
      await visit(browser, name, await bundle(app, { code, hooks: PHASER_HOOKS }), scene, checkPhaser);
    const main = await bundle(app, { code: canvas, hooks: CANVAS_HOOKS });
    for (const name of readdirSync(GALLERY))
      await visit(browser, name, main, readFileSync(join(GALLERY, name), 'utf8'), checkCanvas);
  } finally {
    await browser.close();
  }
}
