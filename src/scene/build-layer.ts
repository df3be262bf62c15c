import { invalid, quote } from '../config/errors.js';
import { suggest } from '../config/parse.js';
import { LayerBuilder } from '../kinds/builder.js';
import type { LayerContent } from '../kinds/kind.js';
import type { Layer } from '../layers/layer.js';
import { hashSeed, seedOf } from '../math/random.js';
import { Frames } from '../render/frames.js';
import type { Engine } from '../world.js';
import type { AcceptedLayer } from './config/accept.js';
import { baseIdOf, groundKinds, requireKindWithGround } from './config/layer.js';

/** Everything that is built from a layer's config and seed. */
export interface BuiltLayer extends LayerContent {
  config: AcceptedLayer;
  seed: number;
  frames: Frames;
  /** The layer that it stands on. */
  base?: Layer;
}

/** A layer to build, which may not be in the world yet, with its new config and the path to report errors at. */
export interface BuildRequest {
  layer: Layer;
  config: AcceptedLayer;
  path: string;
}

/** Builds several layers together, because one may stand on another. It may throw, and changes nothing in the world. */
export function buildLayers(engine: Engine, requests: readonly BuildRequest[], worldSeed: number): BuiltLayer[] {
  const results = requests.map((request) => buildLayer(request, worldSeed));
  const built = new Map(requests.map(({ layer }, index) => [layer, results[index]]));
  const { byId, sorted } = engine.layers;
  const all = new Map([...byId, ...requests.map(({ layer }) => [layer.id, layer] as const)]);
  const requireGround = (base: Layer, path: string): void => (built.get(base) ?? base).surface?.requireGround?.(path);
  requests.forEach(({ layer, config, path }, index) => {
    if (sorted.some((other) => other.base === layer && !built.has(other))) requireGround(layer, `${path}.image`);
    const on = baseIdOf(config);
    if (on === undefined) return;
    const base = all.get(on);
    if (!base) {
      const ids = [...all.values()].flatMap(({ id, kind }) => (kind.hasGround ? id : []));
      const list = `name a ${groundKinds()} layer: ${ids.slice(0, 8).map(quote).join(', ') || 'there is none'}.`;
      throw invalid(`${path}.on`, `there is no layer ${quote(on)}; ${suggest(on, ids) ?? list}`);
    }
    requireKindWithGround(base.kind, on, path);
    requireGround(base, `${path}.on`);
    results[index].base = base;
  });
  return results;
}

function buildLayer({ layer, config, path }: BuildRequest, worldSeed: number): BuiltLayer {
  const seed = seedOf(layer.id, hashSeed(config.seed ?? worldSeed));
  const frames = new Frames(layer.id);
  const builder = new LayerBuilder(layer, frames, seed, path, baseIdOf(config) !== undefined);
  return { ...layer.kind.build(config, builder), config, seed, frames };
}
