import { fileURLToPath } from 'node:url';

const source = (path: string): string => fileURLToPath(new URL(`./src/${path}`, import.meta.url));

/** Tests and examples import the package by name, as users do; these point the names at the source. */
export const alias = [
  { find: /^bitecs-parallax$/, replacement: source('index.ts') },
  { find: /^bitecs-parallax\/(pixi|formats|node|presets|element)$/, replacement: source('$1/index.ts') },
];
