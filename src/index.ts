export { setCameraBounds } from './cameras/bounds.js';
export { type FollowOptions, type FollowTarget, follow } from './cameras/follow.js';
export {
  addCamera,
  type CameraPatch,
  type CameraPose,
  getCamera,
  setCamera,
  setViewport,
  type ViewportRect,
} from './cameras/pose.js';
export { type ShakeOptions, shakeCamera } from './cameras/shake.js';
export { stopCamera } from './cameras/stop.js';
export type { ParallaxComponents } from './components/stores.js';
export { imageStack, type StackSpeeds } from './config/image-stack.js';
export type {
  EmitterLayerConfig,
  GroupLayerConfig,
  LayerConfig,
  ScatterLayerConfig,
  StripLayerConfig,
  TileLayerConfig,
} from './config/layer-options.js';
export type { PieceConfig } from './config/piece-options.js';
export type { Scene } from './config/scene.js';
export { startEmitter, stopEmitter } from './effects/emitter/controls.js';
export type { Ease } from './effects/tween/easing.js';
export { type MoveOptions, moveCamera } from './effects/tween/move-camera.js';
export { type TweenOptions, type TweenValues, tween } from './effects/tween/start.js';
export { ParallaxError, type ParallaxErrorCode } from './errors.js';
export { defineImages } from './images/images.js';
export { layerToScreen, screenToLayer, visibleRect } from './inspect/coordinates.js';
export { pickPieces } from './inspect/pick.js';
export { type Ray, type RayHit, raycast } from './inspect/raycast.js';
export { type PieceView, visiblePieces } from './inspect/visible-pieces.js';
export {
  addSystem,
  advanceClock,
  createParallaxWorld,
  installParallax,
  type ParallaxOptions,
  step,
} from './install.js';
export type { LayerPatch } from './layers/live-options.js';
export type { Point, Rect, Size } from './math/geometry.js';
export { markChanged, onPieceRecycle, onPieceSpawn } from './pieces/hooks.js';
export { addPiece, removePiece } from './scene/add-piece.js';
export { clearLayers, findLayer, removeLayer, spawnLayers, updateLayer } from './scene/api.js';
export { setStackSpeeds } from './scene/stack-speeds.js';
export { RecycleSystem } from './systems/recycle.js';
export { RenderSystem } from './systems/render.js';
export { ScrollSystem } from './systems/scroll.js';
export { SpawnSystem } from './systems/spawn.js';
export type { ParallaxWorld, System } from './world/engine.js';
