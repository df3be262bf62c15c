import { execFileSync } from 'node:child_process';
import { expect, it } from 'vitest';

const run = (script) => execFileSync(process.execPath, ['--import', 'tsx', script], { encoding: 'utf8' }).trim();

it('the headless example shows the same trees on return', () => {
  const [first, far, again] = run('examples/headless.ts').split('\n');
  expect([first, far]).toEqual([expect.stringMatching(/pine at \d/), expect.stringMatching(/1000000000: hills/)]);
  expect(again).toBe(first);
});

it("the example of a host's own world reuses a small pool", () => {
  const [trees, pool] = run('examples/own-world.ts').match(/\d+/g).map(Number);
  expect(trees).toBeGreaterThan(3 * pool);
});
