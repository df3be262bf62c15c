import { readFileSync } from 'node:fs';
import { posix } from 'node:path';
import ts from 'typescript';
import { expect, it } from 'vitest';

const manifest = readFileSync('package.json', 'utf8');
const INSTALLED = '/app/node_modules/bitecs-parallax';
const entries = Object.entries(JSON.parse(manifest).exports).filter(([, { types }]) => types);

it.each(entries)('the entry %s has types under moduleResolution node10, which ignores exports', (entry, { types }) => {
  const files = { [`${INSTALLED}/package.json`]: manifest, [posix.join(INSTALLED, types)]: '' };
  const { resolvedModule } = ts.resolveModuleName(
    posix.join('bitecs-parallax', entry),
    '/app/main.ts',
    { moduleResolution: ts.ModuleResolutionKind.Node10 },
    { fileExists: (path) => path in files, readFile: (path) => files[path] },
  );
  expect(resolvedModule?.resolvedFileName).toBe(posix.join(INSTALLED, types));
});
