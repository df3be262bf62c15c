export type { LandscapeOptions } from './landscape.js';
export { landscapes } from './landscapes/index.js';
export { layers } from './layers.js';
