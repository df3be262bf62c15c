import { defineConfig } from 'vite';
import { alias } from './aliases.config.ts';
import { elementPlugin } from './scripts/element-plugin.ts';
import { manualPlugin } from './scripts/manual-plugin.ts';

export default defineConfig({
  root: 'editor',
  base: './',
  publicDir: '../examples/art',
  resolve: { alias },
  plugins: [elementPlugin(), manualPlugin()],
  build: {
    outDir: '../site',
    emptyOutDir: true,
    target: 'es2022',
    chunkSizeWarningLimit: 1500,
    license: { fileName: 'licences.md' },
    // The editor uses up front some code that the engine fetches on demand for games.
    rolldownOptions: { checks: { ineffectiveDynamicImport: false } },
  },
});
