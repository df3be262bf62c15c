export { setCameraBounds } from './cameras/bounds.js';
export { type FollowOptions, type FollowTarget, follow } from './cameras/follow.js';
export {
  addCamera,
  type CameraOptions,
  type CameraPatch,
  type CameraPose,
  getCamera,
  setCamera,
  setViewport,
  type ViewportRect,
} from './cameras/pose.js';
export { type ShakeOptions, shakeCamera } from './cameras/shake.js';
export { stopCamera } from './cameras/stop.js';
export type { Camera } from './components/camera.js';
export type { LayerStore, ParallaxFactor, Repeat, Spawner } from './components/layers.js';
export type { Position, Sprite } from './components/pieces.js';
export type { ParallaxComponents } from './components/stores.js';
export type { BlendMode } from './config/blend-modes.js';
export { imageStack, type StackSpeeds } from './config/image-stack.js';
export type {
  EmitterLayerConfig,
  GridLayerConfig,
  GroupLayerConfig,
  LayerConfig,
  ScatterLayerConfig,
  StripLayerConfig,
  TileLayerConfig,
} from './config/layer-options.js';
export type { PieceConfig } from './config/piece-options.js';
export type { ImportedScene, Scene, SceneConfig } from './config/scene.js';
export type { ScreenConfig } from './config/screen-options.js';
export { startEmitter, stopEmitter } from './effects/emitter/controls.js';
export type { EmittedPieceConfig } from './effects/emitter/options.js';
export type { Curve, Ease } from './effects/tween/easing.js';
export { type MoveOptions, moveCamera } from './effects/tween/move-camera.js';
export { type TweenOptions, type TweenValues, tween } from './effects/tween/start.js';
export { ParallaxError, type ParallaxErrorCode, type ParallaxErrorOptions } from './errors.js';
export { defineImages, type ImageInfo } from './images/images.js';
export { groundAt, layerToScreen, screenToLayer, visibleRect } from './inspect/coordinates.js';
export { pickPieces } from './inspect/pick.js';
export { type Ray, type RayHit, raycast } from './inspect/raycast.js';
export { type PieceView, visiblePieces } from './inspect/visible-pieces.js';
export { createParallaxWorld, installParallax, type ParallaxOptions } from './install.js';
export type { LayerRef } from './layers/layers.js';
export type { Edges, Point, Rect, Size } from './math/geometry.js';
export type { PieceHook } from './pieces/events.js';
export { onPieceRecycle, onPieceSpawn } from './pieces/hooks.js';
export { markChanged } from './pieces/mark-changed.js';
export { pieceKey, piecesOf, tagPieces } from './pieces/queries.js';
export { type RemoveOptions, removePiece } from './pieces/removal.js';
export type { SavedState } from './saves/format.js';
export type { RestoreOptions } from './saves/match.js';
export { restoreState } from './saves/restore.js';
export { saveState } from './saves/save.js';
export { type AddOptions, addPiece } from './scene/add-piece.js';
export { findLayer, getLayer } from './scene/get-layer.js';
export type { LayerPatch } from './scene/patch.js';
export { clearLayers, removeLayer } from './scene/remove-layers.js';
export { setSeed } from './scene/set-seed.js';
export { spawnLayers } from './scene/spawn-layers.js';
export { setStackSpeeds } from './scene/stack-speeds.js';
export { updateLayer } from './scene/update-layer.js';
export { addSystem, advanceClock, type SystemOrder, step } from './step.js';
export { RecycleSystem } from './systems/recycle.js';
export { RenderSystem } from './systems/render.js';
export { ScrollSystem } from './systems/scroll.js';
export { SpawnSystem } from './systems/spawn.js';
export type { Parallax, ParallaxWorld, System } from './world/engine.js';
