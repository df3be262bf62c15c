import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { build, preview } from 'vite';

/** Builds the editor to static files and serves them, once for all the tests that open it. */
export default async function setup({ provide }) {
  const outDir = mkdtempSync(join(tmpdir(), 'editor-'));
  const config = { configFile: 'vite.config.ts', logLevel: 'error', build: { outDir } };
  await build(config);
  const server = await preview({ ...config, preview: { host: '127.0.0.1', port: 0 } });
  provide('editorUrl', server.resolvedUrls.local[0]);
  return async () => {
    await server.close();
    rmSync(outDir, { recursive: true });
  };
}
