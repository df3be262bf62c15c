import { addComponent, removeComponent } from 'bitecs';
import { DEPTH } from '../components/layers.js';
import { BLEND_MODES } from '../config/blend-modes.js';
import { type LiveOptions, liveSchemas } from '../config/layer-options.js';
import { HUGE, withOpenSides } from '../config/values.js';
import type { Engine } from '../ecs/engine.js';
import type { Layer } from '../layers/layer.js';
import { Zone } from '../layers/zone.js';
import type { Point } from '../math/geometry.js';
import { canonicalJson, type GivenConfig, liveOptionsOf } from './config/given.js';

/* The options that change without the layer being built anew, to and from the components and records that hold them. */

/** Writes the options that are given. A new zIndex sorts the layers at the next `keepSorted`. */
export function writeOptions(engine: Engine, layer: Layer, options: LiveOptions): void {
  const { Layer, ParallaxFactor, Spawner } = engine.components;
  const { entity: eid, framing, style, tile } = layer;
  const { factor, offset, velocity, drift, origin, limits, blend, wash, tileVelocity, tileDrift } = options;
  const { zoomFactor, align, zone } = options;
  if (zoomFactor !== undefined) Layer.zoomFactor[eid] = zoomFactor === 'depth' ? DEPTH : zoomFactor;
  for (const key of ['rotationFactor', 'zIndex', 'opacity', 'tint', 'visible'] as const) {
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
  if (wash) [style.washColor, style.washAmount] = [wash.color, wash.amount];
  style.pixelArt = options.pixelArt ?? style.pixelArt;
  style.blur = options.blur ?? style.blur;
  style.grayscale = options.grayscale ?? style.grayscale;
  layer.age = options.age ?? layer.age;
  if (tile && tileVelocity) [tile.velocityX, tile.velocityY] = [tileVelocity.x, tileVelocity.y];
  if (tile && tileDrift) [tile.driftX, tile.driftY] = [tileDrift.x, tileDrift.y];
  if (options.density !== undefined) Spawner.density[eid] = options.density;
  if (hasPeriod(layer) && options.period) writePeriod(engine, eid, options.period);
  layer.effect?.writeOptions(options);
}

const hasPeriod = ({ kind }: Layer): boolean => 'period' in liveSchemas[kind].entries;

function writePeriod({ world, components: { Repeat } }: Engine, eid: number, { x, y }: Point): void {
  [Repeat.x[eid], Repeat.y[eid]] = [x, y];
  if (x > 0 || y > 0) addComponent(world, eid, Repeat);
  else removeComponent(world, eid, Repeat);
}

/** A host may write anything into a store, but a config has to pass its checks. */
const within = (value: number, min: number, max: number): number => Math.max(min, Math.min(value || 0, max));
const pairOf = (x: number, y: number, min = -HUGE): Point => ({ x: within(x, min, HUGE), y: within(y, min, HUGE) });
const finiteOnly = (values: Record<string, number>): Record<string, number> =>
  Object.fromEntries(Object.entries(values).filter(([, value]) => Number.isFinite(value)));

/** All the live options that the layer's kind has, as they are now. */
export function readOptions(engine: Engine, layer: Layer): LiveOptions {
  const { Layer, ParallaxFactor, Repeat, Spawner } = engine.components;
  const { entity: eid, framing, style, tile } = layer;
  const { left, top, right, bottom } = framing.limits;
  const scale = { x: framing.limitScaleX, y: framing.limitScaleY };
  return {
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
    blur: within(style.blur, 0, HUGE),
    grayscale: style.grayscale,
    wash: { color: style.washColor, amount: style.washAmount },
    ...(tile
      ? { tileVelocity: pairOf(tile.velocityX, tile.velocityY), tileDrift: pairOf(tile.driftX, tile.driftY) }
      : { density: within(Spawner.density[eid], 0, 1) }),
    ...(hasPeriod(layer) && { period: pairOf(Repeat.x[eid], Repeat.y[eid], 0) }),
    ...layer.effect?.readOptions(),
  };
}

/** The live options that are no longer as a config has them. */
export function optionsChangedFrom(config: GivenConfig, engine: Engine, layer: Layer): LiveOptions {
  const given = liveOptionsOf(layer.kind, config);
  return Object.fromEntries(
    Object.entries(readOptions(engine, layer)).filter(
      ([key, value]) => canonicalJson(value) !== canonicalJson(given[key as keyof LiveOptions]),
    ),
  );
}
