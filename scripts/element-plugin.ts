import type { Plugin } from 'vite';
import { bundleElement } from './element-bundle.ts';

const ID = 'virtual:element';

/** Gives the editor, as a string, the one file of code that an exported page needs. */
export function elementPlugin(): Plugin {
  return {
    name: 'element',
    resolveId: (id) => (id === ID ? `\0${ID}` : undefined),
    load: async (id) => (id === `\0${ID}` ? `export default ${JSON.stringify(await bundleElement())};` : undefined),
  };
}
