import { defineConfig } from 'vitest/config';
import { alias } from './aliases.config.ts';

export default defineConfig({
  resolve: { alias },
  // Generous, because the browser tests may rasterise in software on a busy machine. No test measures time.
  test: { include: ['test/**/*.test.ts'], testTimeout: 120_000, hookTimeout: 120_000 },
});
