import type * as v from 'valibot';
import type { Viewport } from '../../cameras/viewport.js';
import { parseArgument, unknownKey } from '../../config/parse.js';
import { color, fraction, nonNegative, number, positive } from '../../config/values.js';
import { badArgument } from '../../errors.js';
import type { Layer } from '../../layers/layer.js';
import { layerOfLivePiece, touch } from '../../pieces/sharing.js';
import type { State } from '../../world/engine.js';
import { type Access, Channel, type Subject } from './tween.js';

/* What each kind of entity lets a tween move. */

/** Builds the channels for one key of `to` or `by`, given its value. */
type Property = (given: unknown, relative: boolean, path: string) => Channel[];

/** The values that `to` may name, and the span that `by` and overshooting curves are held to. */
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
function stored<K extends string>(domain: Domain, store: Record<K, Float64Array>, key: K, eid: number): Property {
  return scalar(
    domain,
    (channel) => {
      channel.value = store[key][eid];
    },
    (channel) => {
      store[key][eid] = channel.value;
    },
  );
}

type LayerNumber = 'opacity' | 'blur' | 'grayscale' | `${'offset' | 'velocity'}${'X' | 'Y'}`;

function field(domain: Domain, layer: Layer, key: LayerNumber, sum?: 'driftX' | 'driftY'): Property {
  return scalar(
    domain,
    (channel) => {
      channel.value = layer[key];
    },
    (channel) => {
      layer[key] = channel.value;
    },
    sum &&
      ((channel) => {
        layer[sum] += channel.value;
      }),
  );
}

/** Two properties under one key. One that is left out stays as it is. */
function pairOf(parts: Record<string, Property>, takesNumber = false): Property {
  return (given, relative, path) =>
    channelsOf(parts, takesNumber && typeof given === 'number' ? { x: given, y: given } : given, relative, path);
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

/** Red, green and blue move separately. */
function tint(get: () => number, set: (rgb: number) => void): Property {
  return (given, relative, path) => {
    if (relative) throw badArgument(path, given, '"to" for a tint');
    const goal = parseArgument(color, given, path);
    return [16, 8, 0].flatMap((shift) =>
      scalar(
        [number, 0, 255],
        (channel) => {
          channel.value = (get() >> shift) & 255;
        },
        (channel) => set((get() & ~(255 << shift)) | (Math.round(channel.value) << shift)),
      )((goal >> shift) & 255, false, path),
    );
  };
}

export interface Tweenable extends Subject {
  properties: Record<string, Property>;
}

function pieceProperties(state: State, layer: Layer, eid: number): Tweenable {
  const { Position, Sprite } = state.components;
  const birth = state.ledger.birth[eid];
  const [x, y] = [stored(ANY, Position, 'x', eid), stored(ANY, Position, 'y', eid)];
  const [width, height] = [stored(SIZE, Sprite, 'width', eid), stored(SIZE, Sprite, 'height', eid)];
  return {
    alive: () => state.ledger.birth[eid] === birth,
    changed: () => touch(state, layer, eid),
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
      tint: tint(
        () => Sprite.tint[eid],
        (rgb) => {
          Sprite.tint[eid] = rgb;
        },
      ),
    },
  };
}

function layerProperties(state: State, layer: Layer): Tweenable {
  const { ParallaxFactor } = state.components;
  return {
    alive: () => !layer.removed,
    properties: {
      opacity: field(FRACTION, layer, 'opacity'),
      blur: field(SIZE, layer, 'blur'),
      grayscale: field(FRACTION, layer, 'grayscale'),
      factor: pairOf(
        { x: stored(ANY, ParallaxFactor, 'x', layer.entity), y: stored(ANY, ParallaxFactor, 'y', layer.entity) },
        true,
      ),
      offset: pairOf({ x: field(ANY, layer, 'offsetX'), y: field(ANY, layer, 'offsetY') }),
      velocity: pairOf({ x: field(ANY, layer, 'velocityX', 'driftX'), y: field(ANY, layer, 'velocityY', 'driftY') }),
      tint: tint(
        () => layer.tint,
        (rgb) => {
          layer.tint = rgb;
        },
      ),
    },
  };
}

function cameraProperties(state: State, viewport: Viewport): Tweenable {
  const { Camera } = state.components;
  const eid = viewport.entity;
  return {
    alive: () => !viewport.removed && viewport.entity === eid,
    properties: {
      x: stored(ANY, Camera, 'x', eid),
      y: stored(ANY, Camera, 'y', eid),
      zoom: stored(ZOOM, Camera, 'zoom', eid),
      rotation: stored(ANY, Camera, 'rotation', eid),
    },
  };
}

export function tweenableOf(state: State, eid: number): Tweenable {
  const layer = state.layers.get(eid);
  if (layer) return layerProperties(state, layer);
  const viewport = state.viewports.find(({ entity }) => entity === eid);
  if (viewport) return cameraProperties(state, viewport);
  const owner = layerOfLivePiece(state, eid);
  if (owner) return pieceProperties(state, owner, eid);
  throw badArgument('entity', eid, 'a live piece, a layer or a camera');
}
