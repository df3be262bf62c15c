import { build, type Plugin } from 'esbuild';
import { licencesOf } from './licences.ts';

/** What pixi would fetch on demand, and the element never asks for: other renderers, input and accessibility. */
const UNUSED = /\/(WebGPURenderer|CanvasRenderer|browserAll|webworkerAll)\.mjs$/;

/** A single file would take in all that can be fetched on demand, so those imports get an empty module. */
const leaveOutUnused: Plugin = {
  name: 'leave-out-unused',
  setup({ onResolve, onLoad }) {
    onResolve({ filter: UNUSED }, ({ kind, path }) =>
      kind === 'dynamic-import' ? { path, namespace: 'unused' } : undefined,
    );
    onLoad({ filter: /./, namespace: 'unused' }, () => ({ contents: 'export {};' }));
  },
};

/** The code of dist/parallax-scene.min.js: the element with pixi and bitecs inside, and their licences. */
export async function bundleElement(): Promise<string> {
  const { outputFiles, metafile } = await build({
    entryPoints: ['src/element/single-file.ts'],
    bundle: true,
    minify: true,
    metafile: true,
    write: false,
    // This form runs both as a classic script and as a module.
    format: 'iife',
    target: 'safari15.4',
    mainFields: ['browser', 'module', 'main'],
    plugins: [leaveOutUnused],
  });
  return outputFiles[0].text + licencesOf(metafile);
}
