import { addComponent, removeComponent } from 'bitecs';
import { DEPTH } from '../components/layers.js';
import { BLEND_MODES } from '../config/blend-modes.js';
import { canonicalJson } from '../config/canonical-json.js';
import type { LiveOptions } from '../config/common-options.js';
import { type GivenConfig, liveOptionsOf, splitOptions } from '../config/given.js';
import { HUGE, withOpenSides } from '../config/values.js';
import type { Layer } from '../layers/layer.js';
import { Zone } from '../layers/zone.js';
import type { Point } from '../math/geometry.js';

/* The options that change without the layer being built anew, to and from the components and records that hold them. */

const STORED_AS_GIVEN = [
  'rotationFactor',
  'zIndex',
  'opacity',
  'tint',
  'visible',
  'age',
  'timeScale',
  'blur',
  'grayscale',
  'lit',
] as const;

/** Writes the options that are given. A new zIndex sorts the layers at the next `keepSorted`. */
export function writeOptions(layer: Layer, options: LiveOptions): void {
  const { Layer, ParallaxFactor, Repeat, Spawner } = layer.engine.components;
  const { entity: eid, framing, style } = layer;
  const { factor, offset, velocity, drift, origin, limits, blend, wash, tileVelocity, tileDrift } = options;
  const { zoomFactor, align, zone, period, haze } = options;
  if (zoomFactor !== undefined) Layer.zoomFactor[eid] = zoomFactor === 'depth' ? DEPTH : zoomFactor;
  if (haze !== undefined) Layer.haze[eid] = haze === 'depth' ? DEPTH : haze;
  for (const key of STORED_AS_GIVEN) {
    if (options[key] !== undefined) Layer[key][eid] = Number(options[key]);
  }
  if (factor) [ParallaxFactor.x[eid], ParallaxFactor.y[eid]] = [factor.x, factor.y];
  if (offset) [Layer.offsetX[eid], Layer.offsetY[eid]] = [offset.x, offset.y];
  if (velocity) [Layer.velocityX[eid], Layer.velocityY[eid]] = [velocity.x, velocity.y];
  if (drift) [Layer.driftX[eid], Layer.driftY[eid]] = [drift.x, drift.y];
  if (origin) [framing.originX, framing.originY] = [origin.x ?? NaN, origin.y ?? NaN];
  if (align) [framing.alignX, framing.alignY] = [align.x, align.y];
  if (zone) framing.zone = Object.values(withOpenSides(zone)).some(Number.isFinite) ? new Zone(zone) : null;
  if (limits) {
    framing.limits.set(limits);
    [framing.limitScaleX, framing.limitScaleY] = [limits.scale?.x ?? 1, limits.scale?.y ?? 1];
  }
  if (blend) style.blend = BLEND_MODES.indexOf(blend);
  if (wash) [Layer.washColor[eid], Layer.washAmount[eid]] = [wash.color, wash.amount];
  style.pixelArt = options.pixelArt ?? style.pixelArt;
  if (tileVelocity) [Layer.tileVelocityX[eid], Layer.tileVelocityY[eid]] = [tileVelocity.x, tileVelocity.y];
  if (tileDrift) [Layer.tileDriftX[eid], Layer.tileDriftY[eid]] = [tileDrift.x, tileDrift.y];
  if (options.density !== undefined) Spawner.density[eid] = options.density;
  if (period) [Repeat.x[eid], Repeat.y[eid]] = [period.x, period.y];
  layer.controller?.writeOptions?.(options);
  layer.mix?.mix();
}

/** The same for a layer that has its components. Once the call is done, a new `period` gives or takes the Repeat component. */
export function changeOptions(layer: Layer, options: LiveOptions): void {
  const { world, components, host } = layer.engine;
  const { period } = options;
  writeOptions(layer, options);
  const change = period && (period.x > 0 || period.y > 0 ? addComponent : removeComponent);
  if (change) host.later(() => layer.removed || change(world, layer.entity, components.Repeat));
}

/** A host may write anything into a store, but a config has to pass its checks. */
const within = (value: number, min: number, max: number): number => Math.max(min, Math.min(value || 0, max));
const pairOf = (x: number, y: number, min = -HUGE): Point => ({ x: within(x, min, HUGE), y: within(y, min, HUGE) });
const finiteOnly = (values: Record<string, number>): Record<string, number> =>
  Object.fromEntries(Object.entries(values).filter(([, value]) => Number.isFinite(value)));

/** All the live options that the layer's kind has, as they are now. */
export function readOptions(layer: Layer): LiveOptions {
  const { Layer, ParallaxFactor, Repeat, Spawner } = layer.engine.components;
  const { entity: eid, framing, style, kind } = layer;
  const { left, top, right, bottom } = framing.limits;
  const scale = { x: framing.limitScaleX, y: framing.limitScaleY };
  const all: LiveOptions = {
    factor: pairOf(ParallaxFactor.x[eid], ParallaxFactor.y[eid]),
    offset: pairOf(Layer.offsetX[eid], Layer.offsetY[eid]),
    velocity: pairOf(Layer.velocityX[eid], Layer.velocityY[eid]),
    drift: pairOf(Layer.driftX[eid], Layer.driftY[eid]),
    age: within(layer.age, 0, HUGE),
    origin: finiteOnly({ x: framing.originX, y: framing.originY }) as LiveOptions['origin'],
    align: { x: framing.alignX, y: framing.alignY },
    zone: framing.zone?.options ?? { fade: 0, period: 0 },
    limits: { ...finiteOnly({ left, top, right, bottom }), ...((scale.x !== 1 || scale.y !== 1) && { scale }) },
    zoomFactor: Layer.zoomFactor[eid] < 0 ? 'depth' : within(Layer.zoomFactor[eid], 0, HUGE),
    rotationFactor: within(Layer.rotationFactor[eid], 0, 1),
    zIndex: within(Layer.zIndex[eid], -HUGE, HUGE),
    opacity: within(Layer.opacity[eid], 0, 1),
    tint: Layer.tint[eid] & 0xffffff,
    blend: BLEND_MODES[style.blend],
    visible: Layer.visible[eid] !== 0,
    pixelArt: style.pixelArt,
    blur: within(Layer.blur[eid], 0, HUGE),
    grayscale: within(Layer.grayscale[eid], 0, 1),
    wash: { color: Layer.washColor[eid] & 0xffffff, amount: within(Layer.washAmount[eid], 0, 1) },
    haze: Layer.haze[eid] >= 0 ? within(Layer.haze[eid], 0, 1) : 'depth',
    lit: within(Layer.lit[eid], 0, 1),
    timeScale: within(Layer.timeScale[eid], 0, HUGE),
    tileVelocity: pairOf(Layer.tileVelocityX[eid], Layer.tileVelocityY[eid]),
    tileDrift: pairOf(Layer.tileDriftX[eid], Layer.tileDriftY[eid]),
    density: within(Spawner.density[eid], 0, 1),
    period: pairOf(Repeat.x[eid], Repeat.y[eid], 0),
    ...layer.controller?.readOptions?.(),
  };
  return splitOptions(kind, all).live;
}

/** The live options that are no longer as a config has them. */
export function optionsChangedFrom(config: GivenConfig, layer: Layer): LiveOptions {
  const given = liveOptionsOf(layer.kind, config);
  return Object.fromEntries(
    Object.entries(readOptions(layer)).filter(
      ([key, value]) => canonicalJson(value) !== canonicalJson(given[key as keyof LiveOptions]),
    ),
  );
}
