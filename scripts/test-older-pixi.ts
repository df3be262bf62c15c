import { spawnSync } from 'node:child_process';

/*
 * Runs pixel tests on the oldest pixi that is supported, and on one between that and the newest.
 * Arguments, such as `test/pixi` for all the pixel tests, go to Vitest in place of the choices below.
 */

/** Every workaround for older pixi applies here, so only tests of whole imported or sample scenes are left out. */
const ON_OLDEST = ['--exclude=test/pixi/formats/**', '--exclude=test/pixi/view/{readme,presets}.test.ts'];

/** The tests that lean most on pixi's own workings: its filters, blending, masks, buffers, textures and loader. */
const ON_BETWEEN = [
  'test/pixi/guest/',
  'test/pixi/textures/',
  'test/pixi/drawing/air',
  'test/pixi/drawing/blur',
  'test/pixi/drawing/colour',
  'test/pixi/drawing/combined',
  'test/pixi/drawing/layout',
  'test/pixi/drawing/pieces',
  'test/pixi/view/containers',
  'test/pixi/view/mount',
];

const given = process.argv.slice(2);

for (const [PIXI, choice] of Object.entries({ 'pixi-oldest': ON_OLDEST, 'pixi-between': ON_BETWEEN })) {
  console.log(`Pixel tests on ${PIXI}`);
  const { status } = spawnSync('npx', ['vitest', 'run', '--project=pixi', ...(given.length > 0 ? given : choice)], {
    env: { SCENES: '5', ...process.env, PIXI },
    stdio: 'inherit',
    shell: process.platform === 'win32',
  });
  if (status !== 0) process.exitCode = 1;
}
