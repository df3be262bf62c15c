import { addComponent, addEntity, observe, onAdd, onRemove, removeEntity } from 'bitecs';
import { Viewport } from '../cameras/viewport.js';
import { growStores } from '../components/stores.js';
import { badArgument } from '../errors.js';
import { disown, emptyPool, growPieceStores, publishCounts } from '../pieces/pool.js';
import { FREE_RANK, hold, releaseAll, retire, spotOf } from '../pieces/sharing.js';
import type { State } from '../world/engine.js';
import type { Layer } from './layer.js';
import { Pane } from './pane.js';

/* Layers and cameras joining and leaving a world, whether by our functions or by bitecs's own `removeEntity`. */

/** A layer's entity, or its id. */
export type LayerRef = number | string;

export function layerById(state: State, id: string): Layer | undefined {
  for (const layer of state.layers.values()) {
    if (layer.id === id) return layer;
  }
  return undefined;
}

export function requireLayer(state: State, ref: LayerRef): Layer {
  const layer = typeof ref === 'string' ? layerById(state, ref) : state.layers.get(ref);
  if (!layer) throw badArgument('layer', ref, 'the entity or id of a layer that is in this world');
  return layer;
}

export function requireViewport(state: State, camera: number = state.camera): Viewport {
  const { viewports } = state;
  for (let i = 0; i < viewports.length; i++) {
    if (viewports[i].entity === camera) return viewports[i];
  }
  throw badArgument('camera', camera, 'an entity from addCamera, or nothing for the main camera');
}

/** Rebuilds the list of panes. Call after layers or cameras came, went or changed order. */
export function sortPanes(state: State): void {
  const layers = [...state.layers.values()].sort((a, b) => a.zIndex - b.zIndex || a.serial - b.serial);
  state.panes = state.viewports.flatMap((_, index) => layers.map((layer) => layer.panes[index]));
  state.mustShareBudget = true;
}

export function attachLayer(state: State, layer: Layer): void {
  const { ParallaxFactor, Repeat, Spawner } = state.components;
  const eid = addEntity(state.world);
  growStores(eid, ParallaxFactor, Repeat, Spawner);
  layer.entity = eid;
  layer.serial = state.layerSerial++;
  state.layers.set(eid, layer);
  for (const viewport of state.viewports) layer.panes.push(new Pane(state, layer, viewport));
  Repeat.x[eid] = layer.group?.periodX ?? 0;
  Repeat.y[eid] = layer.group?.periodY ?? 0;
  publishCounts(state, layer);
  addComponent(state.world, eid, ParallaxFactor);
  if (layer.tile || Repeat.x[eid] > 0 || Repeat.y[eid] > 0) addComponent(state.world, eid, Repeat);
  if (!layer.tile) addComponent(state.world, eid, Spawner);
}

/** Takes layers out of the world with their pieces, of which the recycle hooks hear first. */
function detachLayers(state: State, layers: readonly Layer[]): void {
  for (const layer of layers) {
    layer.removed = true;
    state.layers.delete(layer.entity);
    for (const pane of layer.panes) releaseAll(pane, true);
    for (const feature of state.afterSpawn) feature.dropLayer?.(layer);
  }
  sortPanes(state);
  state.hooks.flush();
  for (const layer of layers) emptyPool(state, layer);
}

export function removeLayers(state: State, layers: readonly Layer[]): void {
  detachLayers(state, layers);
  for (const layer of layers) removeEntity(state.world, layer.entity);
  state.hooks.finish();
}

function addCameraEntity(state: State): number {
  const { Camera } = state.components;
  const eid = addEntity(state.world);
  growStores(eid, Camera);
  Camera.x[eid] = Camera.y[eid] = Camera.rotation[eid] = Camera.velocityX[eid] = Camera.velocityY[eid] = 0;
  Camera.zoom[eid] = 1;
  addComponent(state.world, eid, Camera);
  return eid;
}

export function attachCamera(state: State): Viewport {
  const viewport = new Viewport(addCameraEntity(state));
  state.viewports.push(viewport);
  for (const layer of state.layers.values()) {
    const pane = new Pane(state, layer, viewport);
    for (const eid of layer.panes[0].roster.owners) {
      if (eid !== 0 && state.ledger.rank[eid] === FREE_RANK) hold(pane, eid, spotOf(state, eid));
    }
    layer.panes.push(pane);
  }
  sortPanes(state);
  return viewport;
}

function onCameraRemoved(state: State, eid: number): void {
  const index = state.viewports.findIndex(({ entity }) => entity === eid);
  if (index < 0) return;
  if (index === 0) {
    // A world always has a main camera. The dying entity's id is not free yet, so the new one differs.
    const { Camera } = state.components;
    state.viewports[0].entity = addCameraEntity(state);
    for (const store of Object.values(Camera)) store[state.camera] = store[eid];
    return;
  }
  state.viewports.splice(index, 1)[0].removed = true;
  for (const layer of state.layers.values()) {
    releaseAll(layer.panes[index], true);
    layer.panes.splice(index, 1);
    publishCounts(state, layer);
  }
  sortPanes(state);
  state.hooks.flush();
}

function onPieceRemoved(state: State, eid: number): void {
  const { ledger } = state;
  if (!ledger.layer[eid]) return;
  const layer = state.layers.get(ledger.layer[eid]);
  if (layer && ledger.birth[eid] !== 0) retire(state, layer, eid);
  disown(state, eid);
  // A recycle hook may remove a piece whose layer is itself being removed.
  if (!layer) return;
  layer.pool.remove(eid);
  publishCounts(state, layer);
  state.mustShareBudget = true;
  state.hooks.flush();
}

/** Keeps the engine's records true when the host adds our components or removes our entities. */
export function watchEntities(state: State): void {
  const { world, components } = state;
  observe(world, onAdd(components.Position), (eid) => growPieceStores(state, eid));
  observe(world, onRemove(components.Position), (eid) => onPieceRemoved(state, eid));
  observe(world, onRemove(components.Camera), (eid) => onCameraRemoved(state, eid));
  observe(world, onRemove(components.ParallaxFactor), (eid) => {
    const layer = state.layers.get(eid);
    if (layer) detachLayers(state, [layer]);
  });
}
