export { showDebug } from './debug.js';
export { followContainer } from './follow-container.js';
export { enableGestures, type GestureOptions } from './gestures.js';
export { type LetterboxOptions, letterbox } from './letterbox.js';
export { type MountOptions, mountParallax } from './mount.js';
export type { ParallaxView } from './view.js';
