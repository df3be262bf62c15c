import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';
import { alias } from './aliases.config.ts';

const PIXI = 'test/pixi/**/*.test.ts';
const COMMAND = 'test/command/**/*.test.ts';
/** The editor's other tests need no browser. */
const EDITOR = 'test/editor/{dropping,editing,features,gallery,sheets,touch}.test.ts';

export default defineConfig({
  resolve: { alias },
  test: {
    // Generous, because the browser tests may rasterise in software on a busy machine. No test measures time.
    testTimeout: 120_000,
    hookTimeout: 120_000,
    // A worker keeps its modules and its browsers from file to file, so a test must undo any change to a global.
    isolate: false,
    // Vitest would leave one of two cores idle. Each worker may have two browsers, so there are at most four.
    maxWorkers: Math.min(availableParallelism(), 4),
    projects: [
      // A test that no other project names goes here, so it must not need a browser.
      {
        extends: true,
        test: { name: 'node', pool: 'threads', include: ['test/**/*.test.ts'], exclude: [PIXI, COMMAND, EDITOR] },
      },
      { extends: true, test: { name: 'pixi', include: [PIXI] } },
      { extends: true, test: { name: 'editor', include: [EDITOR], globalSetup: 'test/support/build-editor.ts' } },
      { extends: true, test: { name: 'command', include: [COMMAND] } },
    ],
  },
});
