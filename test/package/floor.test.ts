import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { afterAll, expect, it } from 'vitest';
import { newerApisIn } from '../../scripts/floor/apis.js';
import { FLOOR } from '../../scripts/floor/browsers.js';
import { newerSyntaxFrom } from '../../scripts/floor/syntax.js';

const folder = mkdtempSync(join(tmpdir(), 'parallax-floor-'));
afterAll(() => rmSync(folder, { recursive: true }));

function plant(name, code) {
  writeFileSync(join(folder, name), code);
  return join(folder, name);
}

const NEWER_APIS = {
  "URL.canParse('a');": 'URL.canParse',
  '[1].with(0, 2);': 'Array.with',
  '(list: readonly number[]) => list.toSorted();': 'Array.toSorted',
  '(list?: [number, number]) => list?.toReversed();': 'Array.toReversed',
  "<T extends string[]>(list: T) => list['toSpliced'](0, 1);": 'Array.toSpliced',
  'new Float32Array(1).toSorted();': 'TypedArray.toSorted',
  'const { any } = AbortSignal;': 'AbortSignal.any',
  'AbortSignal.timeout(1);': 'AbortSignal.timeout',
  'new OffscreenCanvas(1, 1);': 'OffscreenCanvas',
  'new globalThis.DecompressionStream("gzip");': 'DecompressionStream',
  'requestIdleCallback(() => {});': 'requestIdleCallback',
  "document.createElement('div').checkVisibility();": 'Element.checkVisibility',
  "document.createElement('canvas').getContext('2d')?.roundRect(0, 0, 1, 1);": 'CanvasRenderingContext2D.roundRect',
};

const ALLOWED = [
  '[1].findLast(Boolean), [1].at(-1), structuredClone(1), Object.hasOwn({}, "a");',
  '(signal: AbortSignal) => signal.throwIfAborted();',
  '({ with: () => 1, OffscreenCanvas: 1 }).with();',
  "(canvas: OffscreenCanvas) => typeof OffscreenCanvas === 'undefined';",
  '// Newer than the floor: without it, a timer is used.',
  'globalThis.requestIdleCallback?.(() => {});',
];

it('finds built-ins and web APIs that are newer than the floor, and no others', () => {
  const file = plant('apis.ts', [...Object.keys(NEWER_APIS), ...ALLOWED, 'export {};'].join('\n'));
  expect(newerApisIn([file]).map((problem) => problem.match(/:(\d+: \S+) is not in /)[1])).toEqual(
    Object.values(NEWER_APIS).map((name, n) => `${n + 1}: ${name}`),
  );
});

it('finds newer syntax, also where the compiler writes it and in what is imported', async () => {
  plant('dependency.js', 'export const letters = /[a-z]/v;');
  const problems = await newerSyntaxFrom([
    plant('lookbehind.ts', 'export const after = /(?<=a)b/;'),
    plant('block.ts', 'export class A { static { console.log(1); } }'),
    plant('field.ts', 'export class A { static count = 0; }'),
    plant('fine.ts', "export { letters } from './dependency.js'; export class A { #a = /\\p{L}/u; b = this.#a ?? 1; }"),
  ]);
  expect(problems.map((problem) => basename(problem.split(':')[0])).sort()).toEqual([
    'block.ts',
    'dependency.js',
    'field.ts',
    'lookbehind.ts',
  ]);
});

it('is the floor that the README states', () => {
  expect(FLOOR.safari_ios).toBe(FLOOR.safari);
  expect(readFileSync('README.md', 'utf8')).toContain(
    `Safari and iOS ${FLOOR.safari}, Chrome ${FLOOR.chrome} and Firefox ${FLOOR.firefox}, or later`,
  );
});
