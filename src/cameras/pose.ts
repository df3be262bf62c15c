import { badArgument } from '../config/errors.js';
import { parseArgument, unknownKey } from '../config/parse.js';
import { object, viewportSchema } from '../config/values.js';
import { engineOf } from '../ecs/engine.js';
import type { Point, Size } from '../math/geometry.js';
import type { ParallaxWorld } from '../world.js';

/** Where a camera is. */
export interface CameraPose {
  /** The world x at the viewport's left edge at zoom 1, in px. Default unchanged. */
  x: number;
  /** The world y at the viewport's top edge at zoom 1, in px. Default unchanged. */
  y: number;
  /** Multiplies sizes about the viewport's centre; above 0. Default unchanged. */
  zoom: number;
  /** The turn about the viewport's centre, in radians clockwise. Default unchanged. */
  rotation: number;
  /** The camera's speed, in px/s. */
  velocity: Point;
}

/** The parts of a pose that `setCamera` changes. @interface */
export type CameraPatch = Partial<
  Omit<CameraPose, 'velocity'> & {
    /** The camera's speed, in px/s. Default unchanged. */
    velocity: number | Partial<Point>;
  }
>;

/** A camera's rectangle on the screen. */
export interface ViewportRect extends Size {
  /** The left edge, in px. Default unchanged, at first 0. */
  x?: number;
  /** The top edge, in px. Default unchanged, at first 0. */
  y?: number;
}

const POSE_KEYS = ['x', 'y', 'zoom', 'rotation', 'velocity'];
const PAIR_KEYS = ['x', 'y'];

/** Sets the given parts of a camera's pose; the rest stay. Allocates nothing, so it can be called every frame. */
export function setCamera(world: ParallaxWorld, pose: CameraPatch, camera?: number): void {
  const engine = engineOf(world);
  const viewport = engine.cameras.require(camera);
  requireKeys(pose, POSE_KEYS, 'camera');
  const { x, y, zoom, rotation, velocity } = pose;
  requireFinite(x, 'camera.x');
  requireFinite(y, 'camera.y');
  requireFinite(rotation, 'camera.rotation');
  if (zoom !== undefined && !(Number.isFinite(zoom) && zoom > 0))
    throw badArgument('camera.zoom', zoom, 'a finite number above 0');
  const { Camera } = engine.components;
  const eid = viewport.entity;
  if (typeof velocity === 'number') {
    requireFinite(velocity, 'camera.velocity');
    Camera.velocityX[eid] = Camera.velocityY[eid] = velocity;
  } else if (velocity !== undefined) {
    requireKeys(velocity, PAIR_KEYS, 'camera.velocity');
    requireFinite(velocity.x, 'camera.velocity.x');
    requireFinite(velocity.y, 'camera.velocity.y');
    if (velocity.x !== undefined) Camera.velocityX[eid] = velocity.x;
    if (velocity.y !== undefined) Camera.velocityY[eid] = velocity.y;
  }
  if (x !== undefined) Camera.x[eid] = x;
  if (y !== undefined) Camera.y[eid] = y;
  if (zoom !== undefined) Camera.zoom[eid] = zoom;
  if (rotation !== undefined) Camera.rotation[eid] = rotation;
  viewport.confine?.();
}

function requireKeys(value: object, known: string[], path: string): void {
  if (typeof value !== 'object' || value === null) throw badArgument(path, value, `{ ${known.join(', ')} }`);
  for (const key in value) {
    if (!known.includes(key) && Object.hasOwn(value, key)) throw unknownKey('invalid-argument', path, key, known);
  }
}

function requireFinite(value: number | undefined, path: string): void {
  if (value !== undefined && !Number.isFinite(value)) throw badArgument(path, value, 'a finite number');
}

/** A copy of a camera's pose, without any shake. */
export function getCamera(world: ParallaxWorld, camera?: number): CameraPose {
  const engine = engineOf(world);
  const eid = engine.cameras.require(camera).entity;
  const { x, y, zoom, rotation, velocityX, velocityY } = engine.components.Camera;
  return {
    x: x[eid],
    y: y[eid],
    zoom: zoom[eid],
    rotation: rotation[eid],
    velocity: { x: velocityX[eid], y: velocityY[eid] },
  };
}

/** Sets a camera's rectangle on the screen. 0 x 0 is fine and shows nothing. */
export function setViewport(world: ParallaxWorld, viewport: ViewportRect, camera?: number): void {
  engineOf(world)
    .cameras.require(camera)
    .place(parseArgument(viewportSchema, viewport, 'viewport'));
}

/** The options of `addCamera`. */
export interface CameraOptions {
  /** The camera's rectangle on the screen, in px. Required. */
  viewport: ViewportRect;
}

/** Adds a camera at (0, 0) that shows the same layers, for a split screen or a minimap. bitecs's `removeEntity` removes it. */
export function addCamera(world: ParallaxWorld, options: CameraOptions): number {
  const engine = engineOf(world);
  const { viewport } = parseArgument(object({ viewport: viewportSchema }), options, 'options');
  return engine.cameras.add(viewport).entity;
}
