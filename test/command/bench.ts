import { expect, it } from 'vitest';
import { ridgePng } from '../support/png-art.js';
import { command, folderWith } from './installed.js';

const FILES = {
  'public/art/hill.png': ridgePng(200, 100, () => 30),
  'public/scene.json': `{ version: 1, screen: { height: 100 }, layers: [
    { id: 'hill', image: 'art/hill.png' },
    { id: 'posts', kind: 'strip', on: 'hill', factor: 0, pieces: [{ image: '#fff', width: 10, height: 9 }] },
  ] }`,
  'lost.json': '[{ "image": "gone.png" }]',
};

export function benchTests() {
  it("prints each system's time, each layer's pieces, and the layer that costs most", () => {
    const { status, stdout } = command(folderWith(FILES), 'bench', 'public/scene.json', '--frames', '20');
    expect(status).toBe(0);
    for (const line of [/^SpawnSystem +[\d.]+ +[\d.]+ +<?[\d.]+%$/m, /^posts +strip +1\d /m, /Layer "\w+" costs most/])
      expect(stdout).toMatch(line);
  });

  it('prints the report as JSON, for the canvas that it is given', () => {
    const args = ['public/scene.json', '--json', '--frames', '20', '--canvas', '1000x100'];
    const { pieces, systems } = JSON.parse(command(folderWith(FILES), 'bench', ...args).stdout);
    expect([Math.round(pieces / 10), Object.keys(systems).length]).toEqual([10, 4]);
  });

  it.each([
    [['nothing.json'], /nothing\.json: there is no such file/],
    [['lost.json'], /lost\.json: .*"gone\.png"/],
    [['lost.json', '--canvas', 'big'], /--canvas.*1280x720/],
    [['lost.json', '--frames', '0'], /--frames/],
    [[], /bench takes one file/],
  ])('refuses %j in one line', (args, message) => {
    const { status, stdout, stderr } = command(folderWith(FILES), 'bench', ...args);
    expect([status, stdout, stderr.trim().split('\n')]).toEqual([1, '', [expect.stringMatching(message)]]);
  });
}
