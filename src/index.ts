export { setCameraBounds } from './camera/bounds.js';
export {
  addCamera,
  type CameraPatch,
  type CameraPose,
  getCamera,
  setCamera,
  setViewport,
  type ViewportRect,
} from './camera/camera.js';
export { type FollowOptions, type FollowTarget, follow } from './camera/follow.js';
export { type MoveOptions, moveCamera } from './camera/move.js';
export { type ShakeOptions, shakeCamera } from './camera/shake.js';
export { stopCamera } from './camera/stop.js';
export type { ParallaxComponents } from './components/stores.js';
export { imageStack, type StackSpeeds } from './config/image-stack.js';
export { defineImages } from './config/images.js';
export type {
  EmitterLayerConfig,
  GroupLayerConfig,
  LayerConfig,
  ScatterLayerConfig,
  StripLayerConfig,
  TileLayerConfig,
} from './config/layer-schema.js';
export type { LayerPatch } from './config/live-options.js';
export type { PieceConfig } from './config/piece-schema.js';
export type { Scene } from './config/scene.js';
export { ParallaxError, type ParallaxErrorCode } from './errors.js';
export { layerToScreen, screenToLayer, visibleRect } from './inspect/coordinates.js';
export { pickPieces } from './inspect/pick.js';
export { type Ray, type RayHit, raycast } from './inspect/raycast.js';
export { type PieceView, visiblePieces } from './inspect/visible-pieces.js';
export { clearLayers, findLayer, removeLayer, spawnLayers, updateLayer } from './layers.js';
export type { Ease } from './life/easing.js';
export { startEmitter, stopEmitter } from './life/emitters.js';
export { addPiece, removePiece } from './life/own-pieces.js';
export { type TweenOptions, type TweenValues, tween } from './life/tween.js';
export { markChanged, onPieceRecycle, onPieceSpawn } from './pieces.js';
export type { Point, Rect, Size } from './placement/geometry.js';
export { setStackSpeeds } from './stack.js';
export type { ParallaxWorld, System } from './state/state.js';
export { RecycleSystem } from './systems/recycle.js';
export { RenderSystem } from './systems/render.js';
export { ScrollSystem } from './systems/scroll.js';
export { SpawnSystem } from './systems/spawn.js';
export { addSystem, advanceClock, createParallaxWorld, installParallax, type ParallaxOptions, step } from './world.js';
