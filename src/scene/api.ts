import { parse } from '../config/parse.js';
import { checkScene, invalid, type Scene } from '../config/scene.js';
import { addEmitter } from '../effects/emitter/emitter.js';
import { type LayerRef, layerById, removeLayers, requireLayer, sortPanes } from '../layers/layers.js';
import { applyOptions, type LayerPatch, patchSchema } from '../layers/live-options.js';
import { type ParallaxWorld, stateOf } from '../world/engine.js';
import { spawnChecked } from './spawn.js';

/** Adds layers, back to front, and returns their entities. All or nothing. Their pieces appear at the next step. */
export function spawnLayers(world: ParallaxWorld, layers: Scene): number[] {
  return spawnChecked(stateOf(world), checkScene(layers), addEmitter);
}

/** The entity of the layer with this id, or undefined. */
export function findLayer(world: ParallaxWorld, id: string): number | undefined {
  return layerById(stateOf(world), id)?.entity;
}

/** Changes a layer's options while it runs. Options left out stay; a missing key of a pair takes its default. */
export function updateLayer(world: ParallaxWorld, layer: LayerRef, patch: LayerPatch): void {
  const state = stateOf(world);
  const record = requireLayer(state, layer);
  const checked = Object.entries(parse(patchSchema, patch, 'patch'));
  if (patch.tileVelocity && !record.tile)
    throw invalid('patch.tileVelocity', 'only tile layers have it; use "velocity".');
  const { zIndex } = record;
  applyOptions(
    state,
    record,
    Object.fromEntries(checked.filter(([key]) => patch[key as keyof LayerPatch] !== undefined)),
  );
  if (record.zIndex !== zIndex) sortPanes(state);
}

/** Removes a layer's entity and those of its pieces. */
export function removeLayer(world: ParallaxWorld, layer: LayerRef): void {
  const state = stateOf(world);
  removeLayers(state, [requireLayer(state, layer)]);
}

/** Removes every layer. Cameras, images, hooks and systems stay. */
export function clearLayers(world: ParallaxWorld): void {
  const state = stateOf(world);
  removeLayers(state, [...state.layers.values()]);
}
