import { launchLeanChromium } from '../../scripts/lean-chromium.js';

/* What the test files of one worker share. It lasts as long as the worker, so no test may close it. */

/** Makes a value at the first call with each key, and gives the same one from then on. */
export function shared(make) {
  const made = new Map();
  return (key) => {
    if (!made.has(key)) made.set(key, make(key));
    return made.get(key);
  };
}

const browsers = shared((renderer) => launchLeanChromium({ webgpu: renderer === 'webgpu' }));

export const sharedBrowser = (renderer = 'webgl') => browsers(renderer);
