import { BLEND_MODES, type BlendMode } from '../../config/blend-modes.js';
import { engineOf } from '../../ecs/engine.js';
import type { LayerRef } from '../../layers/layers.js';
import type { Pane } from '../../layers/pane.js';
import { Bounds, Box, type Edges, type Rect } from '../../math/geometry.js';
import type { ParallaxWorld } from '../../world.js';
import { type BoxVisitor, visitBoxes } from './boxes.js';

/** A piece, or one copy of a tile, as it is on the screen. */
export interface PieceView {
  /** The piece's entity; for a tile's copy or a piece of weather, the layer's. */
  entity: number;
  /** The layer's id. */
  layer: string;
  image: string;
  /** The part of the image that fills the box, in the image's px. Where it goes past the image, the image repeats. */
  region: Rect;
  /** Where the box's top-left corner lands on the screen, px. */
  x: number;
  y: number;
  /** Screen px. */
  width: number;
  height: number;
  /** Radians clockwise about that corner. */
  rotation: number;
  /** With the layer's multiplied in. */
  opacity: number;
  /** 0xrrggbb, with the layer's multiplied in. */
  tint: number;
  /** Its own, or else the layer's. */
  blend: BlendMode;
  flipX: boolean;
  flipY: boolean;
}

/** An overlap of fewer px than this is a rounding error. */
const EDGE = 1e-7;

/**
 * The pieces whose bounding box on the screen overlaps a camera's viewport, back to front, as of the last step.
 * For tests and tools: it allocates an object for each.
 * @param layer lists only this layer's
 */
export function visiblePieces(world: ParallaxWorld, camera?: number, layer?: LayerRef): PieceView[] {
  const { layers, cameras } = engineOf(world);
  const viewport = cameras.require(camera);
  const { panes } = layer === undefined ? layers : layers.require(layer);
  return panes.flatMap((pane) => (pane.viewport === viewport ? visibleIn(pane) : []));
}

/** @param near if given, pieces outside this area of the layer may be left out */
export function visibleIn(pane: Pane, near?: Edges): PieceView[] {
  const { view, layer } = pane;
  const { surface, entity: eid, engine } = layer;
  const { Sprite } = engine.components;
  const { Layer } = layer.now;
  const mixedGradient = layer.frames.gradientMix?.name;
  const onScreen = new Box();
  const bounds = new Bounds();
  const views: PieceView[] = [];
  const ownLooks = (entity: number) =>
    surface
      ? { image: surface.image, tint: 0xffffff, blend: 0 }
      : { image: Sprite.image[entity], tint: Sprite.tint[entity], blend: engine.pieces.records.blend[entity] };
  const visitor: BoxVisitor = (box, entity, flipX, flipY, own, looks = ownLooks(entity)) => {
    const { x, y } = view.toScreen(box);
    const width = box.width * view.zoom;
    const height = box.height * view.zoom;
    const rotation = box.rotation + view.angle;
    Object.assign(onScreen, { x: x - view.screenX, y: y - view.screenY, width, height, rotation });
    onScreen.settle();
    onScreen.enclose(bounds);
    const overlapsX = Math.max(bounds.left, -bounds.right) < view.width / 2 - EDGE;
    const overlapsY = Math.max(bounds.top, -bounds.bottom) < view.height / 2 - EDGE;
    if (!(overlapsX && overlapsY)) return;
    const frame = layer.frames.list[looks.image];
    const { region } = frame;
    const image = mixedGradient ?? frame.image;
    const opacity = Math.max(0, Math.min(Layer.opacity[eid] || 0, 1)) * pane.fade * own;
    const tint = multiplyColors(Layer.tint[eid], looks.tint);
    const blend = BLEND_MODES[looks.blend || layer.style.blend || 1];
    const shape = { x, y, width, height, rotation };
    views.push({ entity, layer: layer.id, image, ...shape, opacity, tint, flipX, flipY, region: { ...region }, blend });
  };
  visitBoxes(pane, visitor, near);
  return views;
}

function multiplyColors(a: number, b: number): number {
  const channel = (shift: number): number => Math.round((((a >> shift) & 255) * ((b >> shift) & 255)) / 255) << shift;
  return channel(16) | channel(8) | channel(0);
}
