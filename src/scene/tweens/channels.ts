import type * as v from 'valibot';
import type { Viewport } from '../../cameras/viewport.js';
import { badArgument } from '../../config/errors.js';
import { parseArgument, unknownKey } from '../../config/parse.js';
import { color, fraction, nonNegative, number, positive } from '../../config/values.js';
import { findHazeByDepth } from '../../layers/haze.js';
import type { Layer } from '../../layers/layer.js';
import type { Pool } from '../../pieces/pool.js';
import type { Engine } from '../../world.js';
import { type Access, Channel, type Subject } from './tween.js';

/* What each kind of entity lets a tween move. */

/** Builds the channels for one key of `to` or `by`, given its value. */
type Property = (given: unknown, relative: boolean, path: string) => Channel[];

/** The schema for a `to` value, and the range that `by` and overshooting curves are clamped to. */
type Domain = [schema: v.GenericSchema<number>, min: number, max: number];
const ANY: Domain = [number, -Infinity, Infinity];
const FRACTION: Domain = [fraction, 0, 1];
const SIZE: Domain = [nonNegative, 0, Infinity];
const ZOOM: Domain = [positive, 1e-9, Infinity];

function scalar([schema, min, max]: Domain, read: Access, write: Access, carry?: Access): Property {
  return (given, relative, path) => {
    const goal = parseArgument(relative ? number : schema, given, path);
    return [Object.assign(new Channel(read, write, carry), { goal, relative, min, max })];
  };
}

/** A number in a component's store. The array is looked up each time, as it is replaced when it grows. */
function stored<K extends string>(
  domain: Domain,
  store: Record<K, Float64Array>,
  key: K,
  eid: number,
  carry?: Access,
): Property {
  return scalar(
    domain,
    (channel) => {
      channel.value = store[key][eid];
    },
    (channel) => {
      store[key][eid] = channel.value;
    },
    carry,
  );
}

/** A layer's haze. One that goes by depth starts from the share that its depth gives it. */
function haze(layer: Layer): Property {
  const { Layer } = layer.engine.components;
  const eid = layer.entity;
  return scalar(
    FRACTION,
    (channel) => {
      channel.value = Math.max(0, Layer.haze[eid]);
      if (Layer.haze[eid] < 0 && Layer.lit[eid] > 0) findHazeByDepth(layer, channel);
    },
    (channel) => {
      Layer.haze[eid] = channel.value;
    },
  );
}

/** Two properties under one key. A property that is left out does not change, and a single number sets both. */
function pairOf(parts: Record<string, Property>): Property {
  return (given, relative, path) => {
    const goals = typeof given === 'number' ? Object.fromEntries(Object.keys(parts).map((key) => [key, given])) : given;
    return channelsOf(parts, goals, relative, path);
  };
}

/** The channels for an object of goals, such as a tween's `to`. */
export function channelsOf(
  properties: Record<string, Property>,
  goals: unknown,
  relative: boolean,
  path: string,
): Channel[] {
  const known = Object.keys(properties);
  if (typeof goals !== 'object' || goals === null)
    throw badArgument(path, goals, `an object with some of ${known.join(', ')}`);
  return Object.entries(goals).flatMap(([key, given]) => {
    if (!known.includes(key)) throw unknownKey('invalid-argument', path, key, known);
    return given === undefined ? [] : properties[key](given, relative, `${path}.${key}`);
  });
}

/**
 * Red, green and blue move separately.
 * @param isUnused if this is true when the tween starts, the colour takes its goal at once
 */
function colored<K extends string>(
  store: Record<K, Uint32Array>,
  key: K,
  eid: number,
  isUnused?: () => boolean,
): Property {
  return (given, relative, path) => {
    if (relative) throw badArgument(path, given, `"to" for a ${key === 'tint' ? key : 'colour'}`);
    const goal = parseArgument(color, given, path);
    return [16, 8, 0].flatMap((shift) =>
      scalar(
        [number, 0, 255],
        (channel) => {
          channel.value = ((isUnused?.() ? goal : store[key][eid]) >> shift) & 255;
        },
        (channel) => {
          store[key][eid] = (store[key][eid] & ~(255 << shift)) | (Math.round(channel.value) << shift);
        },
      )((goal >> shift) & 255, false, path),
    );
  };
}

export interface Tweenable extends Subject {
  properties: Record<string, Property>;
}

function pieceProperties(pool: Pool, eid: number): Tweenable {
  const { components, records } = pool.pieces;
  const { Position, Sprite } = components;
  const birth = records.birth[eid];
  const [x, y] = [stored(ANY, Position, 'x', eid), stored(ANY, Position, 'y', eid)];
  const [width, height] = [stored(SIZE, Sprite, 'width', eid), stored(SIZE, Sprite, 'height', eid)];
  return {
    alive: () => records.birth[eid] === birth,
    changed: () => pool.touch(eid),
    properties: {
      x,
      y,
      width,
      height,
      position: pairOf({ x, y }),
      size: pairOf({ width, height }),
      scale: stored(SIZE, Sprite, 'scale', eid),
      rotation: stored(ANY, Sprite, 'rotation', eid),
      opacity: stored(FRACTION, Sprite, 'opacity', eid),
      tint: colored(Sprite, 'tint', eid),
    },
  };
}

function layerProperties(engine: Engine, layer: Layer): Tweenable {
  const { Layer, ParallaxFactor, Spawner } = engine.components;
  const eid = layer.entity;
  // A layer with `on` moves with its base, whatever its own velocity.
  const addTo =
    (sum: 'driftX' | 'driftY' | 'age'): Access =>
    (channel) => {
      if (layer.base === null || sum === 'age') Layer[sum][eid] += channel.value;
    };
  const hasNoWash = (): boolean => Layer.washAmount[eid] === 0 && Layer.washColor[eid] === 0xffffff;
  const wash = {
    color: colored(Layer, 'washColor', eid, hasNoWash),
    amount: stored(FRACTION, Layer, 'washAmount', eid),
  };
  return {
    alive: () => !layer.removed,
    properties: {
      opacity: stored(FRACTION, Layer, 'opacity', eid),
      blur: stored(SIZE, Layer, 'blur', eid),
      grayscale: stored(FRACTION, Layer, 'grayscale', eid),
      wash: (given, relative, path) => channelsOf(wash, given, relative, path),
      haze: haze(layer),
      lit: stored(FRACTION, Layer, 'lit', eid),
      timeScale: stored(SIZE, Layer, 'timeScale', eid, addTo('age')),
      factor: pairOf({ x: stored(ANY, ParallaxFactor, 'x', eid), y: stored(ANY, ParallaxFactor, 'y', eid) }),
      offset: pairOf({ x: stored(ANY, Layer, 'offsetX', eid), y: stored(ANY, Layer, 'offsetY', eid) }),
      velocity: pairOf({
        x: stored(ANY, Layer, 'velocityX', eid, addTo('driftX')),
        y: stored(ANY, Layer, 'velocityY', eid, addTo('driftY')),
      }),
      tint: colored(Layer, 'tint', eid),
      ...('density' in layer.kind.options.entries && { density: stored(FRACTION, Spawner, 'density', eid) }),
    },
  };
}

function cameraProperties(engine: Engine, viewport: Viewport): Tweenable {
  const { Camera } = engine.components;
  const eid = viewport.entity;
  const speedOn = (axis: 'x' | 'y'): Property =>
    stored(ANY, Camera, axis === 'x' ? 'velocityX' : 'velocityY', eid, (channel) => {
      // The camera has moved already in this step, at the velocity that the step began with.
      Camera[axis][eid] += channel.value + channel.gain * engine.clock.ambient;
    });
  return {
    alive: () => !viewport.removed && viewport.entity === eid,
    properties: {
      x: stored(ANY, Camera, 'x', eid),
      y: stored(ANY, Camera, 'y', eid),
      zoom: stored(ZOOM, Camera, 'zoom', eid),
      rotation: stored(ANY, Camera, 'rotation', eid),
      velocity: pairOf({ x: speedOn('x'), y: speedOn('y') }),
    },
  };
}

export function tweenableOf(engine: Engine, eid: number): Tweenable {
  const { pieces } = engine;
  const layer = engine.layers.byEntity.get(eid);
  if (layer) return layerProperties(engine, layer);
  const viewport = engine.cameras.viewports.find(({ entity }) => entity === eid);
  if (viewport) return cameraProperties(engine, viewport);
  const pool = pieces.poolOfLive(eid);
  if (pool) return pieceProperties(pool, eid);
  throw badArgument('entity', eid, 'a live piece, a layer or a camera');
}
