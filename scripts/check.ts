import { spawn } from 'node:child_process';

/* The checks for each change: lint, types, and the tests that need no browser. They run side by side. */

const COMMANDS = ['vitest run --project=node', 'npm run --silent typecheck', 'npm run --silent lint'];

for (const command of COMMANDS) {
  const child = spawn(command, { shell: true });
  // Each command's output is held until it ends, so that the three do not mix.
  const output: Buffer[] = [];
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (chunk: Buffer) => output.push(chunk));
  child.on('close', (status) => {
    console.log(`${Buffer.concat(output)}${status === 0 ? 'Passed' : 'FAILED'}: ${command}`);
    if (status !== 0) process.exitCode = 1;
  });
}
