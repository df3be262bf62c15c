export type { SceneFile } from './decode.js';
export { fromDevkit } from './devkit.js';
export { fromGodot } from './godot.js';
export type { ImportOptions, ImportResult } from './import.js';
export { fromLayerList } from './layer-list.js';
export { parseScene } from './scene.js';
export { fromTiled } from './tiled.js';
