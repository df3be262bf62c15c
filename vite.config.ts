import { defineConfig } from 'vite';
import { alias } from './aliases.config.ts';

export default defineConfig({
  root: 'examples/playground',
  base: './',
  publicDir: '../art',
  resolve: { alias },
  build: { outDir: '../../site', emptyOutDir: true, target: 'es2022', chunkSizeWarningLimit: 1000 },
});
