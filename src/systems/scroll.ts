import { addComponent } from 'bitecs';
import type { Cameras } from '../cameras/cameras.js';
import { HUGE } from '../config/values.js';
import { aim } from '../layers/aim.js';
import type { Layers } from '../layers/layers.js';
import type { Pane } from '../layers/pane.js';
import type { PanePieces } from '../pieces/pane-pieces.js';
import { Pieces } from '../pieces/pieces.js';
import type { Pool } from '../pieces/pool.js';
import { clearPlaces } from '../pieces/sharing.js';
import type { Group } from '../placement/group.js';
import type { Tile } from '../placement/tile.js';
import { type Engine, engineOf, type ParallaxWorld } from '../world/engine.js';

/** Moves cameras and layers by the time that has passed, and works out what each camera sees. */
export function ScrollSystem<W extends ParallaxWorld>(world: W): W {
  const engine = engineOf(world);
  const { clock } = engine;
  const pieces = engine.use(Pieces);
  const { layers, budget } = pieces;
  clock.elapsed = clock.pending;
  clock.ambient = clock.reducedMotion ? 0 : clock.pending;
  clock.pending = 0;
  moveCameras(engine, layers.cameras);
  moveLayers(engine, layers);
  const { panes } = layers;
  for (let i = 0; i < panes.length; i++) lookAt(layers, panes[i]);
  for (let i = 0; i < pieces.panes.length; i++) findCells(pieces, pieces.panes[i]);
  if (budget.stale) budget.share(pieces.panes);
  pieces.finish();
  return world;
}

function moveCameras({ components, clock, beforeScroll }: Engine, { viewports }: Cameras): void {
  const { Camera } = components;
  for (let i = 0; i < viewports.length; i++) {
    const eid = viewports[i].entity;
    Camera.x[eid] += Camera.velocityX[eid] * clock.ambient;
    Camera.y[eid] += Camera.velocityY[eid] * clock.ambient;
  }
  beforeScroll.run();
  for (let i = 0; i < viewports.length; i++) viewports[i].confine?.();
}

function moveLayers({ components, clock }: Engine, layers: Layers): void {
  const { driftX, driftY, velocityX, velocityY, zIndex } = components.Layer;
  const { ambient } = clock;
  const { sorted } = layers;
  let reordered = false;
  for (let i = 0; i < sorted.length; i++) {
    const layer = sorted[i];
    const { entity: eid, tile } = layer;
    if (zIndex[eid] !== layer.sortedBy) reordered = true;
    layer.age += ambient;
    if (velocityX[eid] !== 0) driftX[eid] += velocityX[eid] * ambient;
    if (velocityY[eid] !== 0) driftY[eid] += velocityY[eid] * ambient;
    if (tile === null) continue;
    tile.driftX += tile.velocityX * ambient;
    tile.driftY += tile.velocityY * ambient;
  }
  if (reordered) layers.keepSorted();
}

function lookAt(layers: Layers, pane: Pane): void {
  const { layer, view } = pane;
  aim(layers, layer, pane.viewport, view);
  pane.shown = layers.components.Layer.visible[layer.entity] !== 0 && view.width > 0 && view.height > 0;
  if (layer.tile !== null) layTile(layers, pane, layer.tile);
}

function layTile({ components, cameras }: Layers, pane: Pane, tile: Tile): void {
  const { layer, view, tile: layout } = pane;
  layout.fit(tile, pane.viewport);
  layout.place(tile, view);
  if (pane === layer.panes[0]) {
    components.Repeat.x[layer.entity] = tile.repeatX ? layout.width : 0;
    components.Repeat.y[layer.entity] = tile.repeatY ? layout.height : 0;
  }
  if (!layer.style.pixelArt) return;
  // Rounds from the unrounded view, as two roundings that step at different times would shiver.
  const step = 1 / (view.zoom * cameras.pixelRatio);
  layout.x = Math.round((layout.x + view.snapX) / step) * step;
  layout.y = Math.round((layout.y + view.snapY) / step) * step;
}

function findCells(pieces: Pieces, pane: PanePieces): void {
  const { cover, seen, pool } = pane;
  const { placement, group } = pool;
  const { view, shown } = pane.pane;
  if (placement === null) return;
  if (group !== null) readPeriod(pool, group);
  if (pieces.components.Spawner.density[pool.layer.entity] !== pane.density) readDensity(pane);
  if (!shown) cover.forget();
  else if (view.sin === 0) {
    if (!placement.cover(view, cover)) return;
  } else {
    // A piece counts as seen when its bounding box on the screen is, and in a turned view that box reaches farther.
    const { bounds } = pieces;
    const skew = Math.abs(view.sin * view.cos);
    bounds.left = view.left - skew * placement.height;
    bounds.right = view.right + skew * placement.height;
    bounds.top = view.top - skew * placement.width;
    bounds.bottom = view.bottom + skew * placement.width;
    placement.cover(bounds, cover);
  }
  if (seen.equals(cover)) return;
  seen.copy(cover);
  pieces.budget.updateDemand(pane);
}

/** A new period moves every copy, so the group is placed anew. */
function readPeriod(pool: Pool, group: Group): void {
  const { Repeat } = pool.pieces.components;
  const eid = pool.layer.entity;
  const x = Repeat.x[eid] > 0 ? Math.min(Repeat.x[eid], HUGE) : 0;
  const y = Repeat.y[eid] > 0 ? Math.min(Repeat.y[eid], HUGE) : 0;
  if (x === group.periodX && y === group.periodY) return;
  clearPlaces(pool);
  group.periodX = x;
  group.periodY = y;
  if (x > 0 || y > 0) addComponent(pool.pieces.engine.world, eid, Repeat);
}

function readDensity(pane: PanePieces): void {
  const { pieces, layer } = pane.pool;
  const density = Math.max(0, Math.min(pieces.components.Spawner.density[layer.entity] || 0, 1));
  if (density === pane.density) return;
  pane.density = density;
  pieces.budget.renew(pane);
}
