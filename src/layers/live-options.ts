import type * as v from 'valibot';
import { liveEntries, liveTileEntries } from '../config/layer-options.js';
import { object, withOpenSides } from '../config/values.js';
import { BLEND_MODES } from '../images/frames.js';
import type { State } from '../world/engine.js';
import type { Layer } from './layer.js';

export const patchSchema = object({ ...liveEntries, ...liveTileEntries });

/** The options that `updateLayer` takes. `tileVelocity` is for tile layers only. */
export type LayerPatch = v.InferInput<typeof patchSchema>;

const PLAIN = [
  'zoomFactor',
  'rotationFactor',
  'zIndex',
  'opacity',
  'tint',
  'visible',
  'pixelArt',
  'blur',
  'grayscale',
] as const;

/** Writes the options that are given into a layer that is in the world. */
export function applyOptions(state: State, layer: Layer, options: Partial<v.InferOutput<typeof patchSchema>>): void {
  const { ParallaxFactor } = state.components;
  const { factor, offset, velocity, origin, limits, blend, wash, tileVelocity } = options;
  for (const key of PLAIN) {
    if (options[key] !== undefined) Object.assign(layer, { [key]: options[key] });
  }
  if (factor) [ParallaxFactor.x[layer.entity], ParallaxFactor.y[layer.entity]] = [factor.x, factor.y];
  if (offset) [layer.offsetX, layer.offsetY] = [offset.x, offset.y];
  if (velocity) [layer.velocityX, layer.velocityY] = [velocity.x, velocity.y];
  if (origin) [layer.originX, layer.originY] = [origin.x ?? NaN, origin.y ?? NaN];
  if (blend) layer.blend = BLEND_MODES.indexOf(blend);
  if (wash) [layer.washColor, layer.washAmount] = [wash.color, wash.amount];
  if (tileVelocity && layer.tile) [layer.tile.velocityX, layer.tile.velocityY] = [tileVelocity.x, tileVelocity.y];
  if (limits) {
    const sides = withOpenSides(limits);
    ({ left: layer.limitLeft, top: layer.limitTop, right: layer.limitRight, bottom: layer.limitBottom } = sides);
    layer.limited = [...Object.values(sides), layer.endLeft, layer.endTop, layer.endRight, layer.endBottom].some(
      Number.isFinite,
    );
  }
}
