import { VERSION } from 'pixi.js';

/** Whether the host's pixi is 8.`minor` or later. */
export function pixiIsAtLeast(minor: number): boolean {
  const [hostMajor, hostMinor] = VERSION.split('.').map(Number);
  return hostMajor > 8 || (hostMajor === 8 && hostMinor >= minor);
}
