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
export type { AtmosphereConfig, CycleConfig, MoodConfig, MoodLayerConfig } from './config/air-options.js';
export type { BlendMode } from './config/blend-modes.js';
export type { ParallaxErrorCode, ParallaxErrorOptions } from './config/errors.js';
export { ParallaxError } from './config/errors.js';
export type { ScreenConfig } from './config/screen-options.js';
export { startEmitter, stopEmitter } from './kinds/emitter/controls.js';
export type { EmittedPieceConfig, EmitterLayerConfig } from './kinds/emitter/options.js';
export type { GridLayerConfig } from './kinds/grid/options.js';
export type { GroupLayerConfig } from './kinds/group/options.js';
export type { LayerConfig } from './kinds/index.js';
export type { ScatterLayerConfig } from './kinds/scatter/options.js';
export type { StripLayerConfig } from './kinds/strip/options.js';
export type { TerrainLayerConfig } from './kinds/terrain/options.js';
export type { StackSpeeds } from './kinds/tile/image-stack.js';
export { imageStack } from './kinds/tile/image-stack.js';
export type { TileLayerConfig } from './kinds/tile/options.js';
export { setStackSpeeds } from './kinds/tile/stack-speeds.js';
export type { WaterLayerConfig } from './kinds/water/options.js';
export type { WeatherLayerConfig, WeatherPieceConfig } from './kinds/weather/options.js';
export type { ImageInfo } from './layers/images.js';
export { defineImages } from './layers/images.js';
export type { LayerRef } from './layers/layers.js';
export type { Edges, Point, Rect, Size } from './math/geometry.js';
export type { PieceHook } from './pieces/events.js';
export { onPieceRecycle, onPieceSpawn } from './pieces/hooks.js';
export { markChanged } from './pieces/mark-changed.js';
export type { PieceConfig } from './pieces/options.js';
export { pieceKey, piecesOf } from './pieces/queries.js';
export { type RemoveOptions, removePiece } from './pieces/removal.js';
export { tagPieces } from './pieces/tags.js';
export { type AddOptions, addPiece } from './scene/add-piece.js';
export type { ImportedScene, Scene, SceneConfig } from './scene/config/scene.js';
export { findLayer, getLayer } from './scene/get-layer.js';
export { groundAt, layerToScreen, screenToLayer, visibleRect } from './scene/inspect/coordinates.js';
export { pickPieces } from './scene/inspect/pick.js';
export type { Ray, RayHit } from './scene/inspect/raycast.js';
export { raycast } from './scene/inspect/raycast.js';
export type { PieceView } from './scene/inspect/visible-pieces.js';
export { visiblePieces } from './scene/inspect/visible-pieces.js';
export type { Atmosphere, CycleState, MoodFadeOptions } from './scene/moods.js';
export { getAtmosphere, getCycle, getMoods, setAtmosphere, setCycle, setMood } from './scene/moods.js';
export type { LayerPatch } from './scene/patch-layer.js';
export { clearLayers, removeLayer } from './scene/remove-layers.js';
export type { SavedState } from './scene/saves/format.js';
export type { RestoreOptions } from './scene/saves/match.js';
export { restoreState } from './scene/saves/restore.js';
export { saveState } from './scene/saves/save.js';
export { setSeed } from './scene/set-seed.js';
export { spawnLayers } from './scene/spawn.js';
export type { Curve, Ease } from './scene/tweens/easing.js';
export type { MoveOptions } from './scene/tweens/move-camera.js';
export { moveCamera } from './scene/tweens/move-camera.js';
export type { TweenOptions, TweenValues } from './scene/tweens/start.js';
export { tween } from './scene/tweens/start.js';
export { updateLayer } from './scene/update-layer.js';
export { RecycleSystem } from './systems/recycle.js';
export { RenderSystem } from './systems/render.js';
export { ScrollSystem } from './systems/scroll.js';
export { SpawnSystem } from './systems/spawn.js';
export type { ParallaxOptions } from './world.js';
export {
  addSystem,
  advanceClock,
  createParallaxWorld,
  installParallax,
  type Parallax,
  type ParallaxWorld,
  type System,
  type SystemOrder,
  step,
} from './world.js';
