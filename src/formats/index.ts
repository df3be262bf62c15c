export { fromDevkit } from './devkit/devkit.js';
export { fromGodot } from './godot/godot.js';
export { fromLayerList } from './layer-list/layer-list.js';
export { type LoadSceneOptions, loadScene } from './load/load-scene.js';
export type { SceneFile } from './reading/decode.js';
export type { ImportOptions, ImportResult } from './reading/import.js';
export { parseScene } from './scene/scene.js';
export { fromTiled } from './tiled/tiled.js';
