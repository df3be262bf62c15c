export { showDebug } from './helpers/debug.js';
export { followContainer } from './helpers/follow-container.js';
export { enableGestures, type GestureOptions } from './helpers/gestures.js';
export { type LetterboxOptions, letterbox } from './helpers/letterbox.js';
export type { LoadOptions } from './view/load-options.js';
export { type MountOptions, mountParallax } from './view/mount.js';
export type { ContextView, LayerRange } from './view/shared-context/guest-view.js';
export { type ContextOptions, mountOnContext } from './view/shared-context/mount.js';
export type { ParallaxView } from './view/view.js';
