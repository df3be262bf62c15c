import type { AcceptedLayer } from '../config/given.js';
import type { Checked, LiveOptions } from '../config/layer-options.js';
import { MAX_LAYERS, requireAtMost, requireDistinctIds } from '../config/scene.js';
import { Layer, type LayerEffect } from '../layers/layer.js';
import { writeOptions } from '../layers/live-options.js';
import { Pieces } from '../pieces/pieces.js';
import { Pool } from '../pieces/pool.js';
import type { Template } from '../placement/template.js';
import type { Engine } from '../world/engine.js';
import { buildContent } from './build-layer.js';
import { fillLayer } from './fill-layer.js';

export type AddEmitter = (pool: Pool, config: Checked<'emitter'>, templates: readonly Template[]) => LayerEffect;

/**
 * Builds every layer, which may throw, and only then puts them in the world.
 * @param addEmitter handed in, so that the pixi entry can fetch the emitter's code only for scenes that have one
 */
export function spawnAccepted(
  engine: Engine,
  configs: readonly AcceptedLayer[],
  addEmitter: AddEmitter | undefined,
): Layer[] {
  const pieces = engine.use(Pieces);
  const { layers } = pieces;
  requireAtMost(layers.byId.size + configs.length, MAX_LAYERS, 'layers', 'layers in one world');
  const taken = new Set(layers.byId.keys());
  requireDistinctIds(configs, taken);
  const built = configs.map((config, index) => {
    let { id } = config;
    for (let n = layers.byId.size + index; id === undefined; n++) {
      if (!taken.has(`layer${n}`)) id = `layer${n}`;
    }
    taken.add(id);
    const layer = new Layer(id, config.kind, config.given);
    return { layer, content: buildContent(engine, layer, config, engine.seed, `layers[${index}]`) };
  });
  for (const { layer, content } of built) {
    const { config, templates } = content;
    layers.add(layer, () => {
      const pool = config.kind === 'tile' ? null : new Pool(pieces, layer);
      if (pool) pieces.pools.set(layer.entity, pool);
      else pieces.pools.delete(layer.entity);
      fillLayer(engine, layer, content);
      if (pool && config.kind === 'emitter') layer.effect = addEmitter?.(pool, config, templates) ?? null;
      writeOptions(engine, layer, config as LiveOptions);
    });
  }
  layers.arrange();
  return built.map(({ layer }) => layer);
}
