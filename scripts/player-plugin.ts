import { build } from 'esbuild';
import type { Plugin } from 'vite';
import { licencesOf } from './licences.ts';

const ID = 'virtual:player';

/** Gives the editor, as a string, the one file of code that an exported page needs. */
export function playerPlugin(): Plugin {
  return {
    name: 'player',
    resolveId: (id) => (id === ID ? `\0${ID}` : undefined),
    async load(id) {
      if (id !== `\0${ID}`) return undefined;
      const { outputFiles, metafile } = await build({
        entryPoints: ['editor/export/player.ts'],
        bundle: true,
        minify: true,
        metafile: true,
        write: false,
        format: 'esm',
        target: 'es2022',
        mainFields: ['browser', 'module', 'main'],
      });
      return `export default ${JSON.stringify(outputFiles[0].text + licencesOf(metafile))};`;
    },
  };
}
