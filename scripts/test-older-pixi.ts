import { spawn } from 'node:child_process';

/* Runs the pixel tests on the oldest pixi that is supported, and on one between that and the newest. */

function test(PIXI: string): void {
  const child = spawn('npx', ['vitest', 'run', 'test/pixi', ...process.argv.slice(2)], {
    env: { SCENES: '5', ...process.env, PIXI },
    shell: process.platform === 'win32',
  });
  const output: Buffer[] = [];
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (chunk) => output.push(chunk));
  child.on('close', (status) => {
    console.log(`Pixel tests on ${PIXI}\n${Buffer.concat(output)}`);
    if (status !== 0) process.exitCode = 1;
  });
}

test('pixi-oldest');
test('pixi-between');
