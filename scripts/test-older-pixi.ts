import { spawnSync } from 'node:child_process';

/* Runs the pixel tests on the oldest pixi that is supported, and on one between that and the newest. */

for (const PIXI of ['pixi-oldest', 'pixi-between']) {
  console.log(`Pixel tests on ${PIXI}`);
  const { status } = spawnSync('npx', ['vitest', 'run', 'test/pixi', ...process.argv.slice(2)], {
    env: { SCENES: '5', ...process.env, PIXI },
    stdio: 'inherit',
    shell: process.platform === 'win32',
  });
  if (status !== 0) process.exitCode = 1;
}
