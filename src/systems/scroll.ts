import { addComponent } from 'bitecs';
import type { Cameras } from '../cameras/cameras.js';
import type { ParallaxComponents } from '../components/stores.js';
import { HUGE } from '../config/values.js';
import { aim, aimStanding, layTile } from '../layers/aim.js';
import type { Layers } from '../layers/layers.js';
import type { Pane } from '../layers/pane.js';
import { keepPhase } from '../layers/resize.js';
import { fadeByZone, mapToWorld } from '../layers/zones.js';
import type { Edges } from '../math/geometry.js';
import { followGround } from '../pieces/follow-ground.js';
import type { PanePieces } from '../pieces/pane-pieces.js';
import { Pieces } from '../pieces/pieces.js';
import type { Pool } from '../pieces/pool.js';
import { clearPlaces } from '../pieces/sharing.js';
import type { Placement } from '../placement/placement.js';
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
  aimPanes(layers);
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
    if (layer.base !== null) continue;
    if (velocityX[eid] !== 0) driftX[eid] += velocityX[eid] * ambient;
    if (velocityY[eid] !== 0) driftY[eid] += velocityY[eid] * ambient;
    if (tile === null) continue;
    tile.driftX += tile.velocityX * ambient;
    tile.driftY += tile.velocityY * ambient;
  }
  if (reordered) layers.keepSorted();
}

function aimPanes(layers: Layers): void {
  const { panes } = layers;
  let anyStands = false;
  for (let i = 0; i < panes.length; i++) {
    const pane = panes[i];
    const { layer } = pane;
    if (layer.base !== null) anyStands = true;
    else {
      aim(layers, layer, pane.viewport, pane.view);
      if (layer.tile !== null) showTile(layers, pane, layer.tile);
      pane.fade = 1;
      show(layers.components, pane);
    }
  }
  // These go by their tiles, which may be in front of them.
  for (let i = 0; anyStands && i < panes.length; i++) {
    const pane = panes[i];
    const { base, panes: own } = pane.layer;
    if (base === null) continue;
    const under = base.panes[own.indexOf(pane)];
    aimStanding(layers, pane, under, base.panes[0].tile);
    pane.fade = under.fade;
    show(layers.components, pane);
  }
}

function showTile(layers: Layers, pane: Pane, tile: Tile): void {
  const { layer, tile: layout } = pane;
  if (layout.fit(tile, pane.viewport)) keepPhase(layers, pane, tile);
  layTile(layers, pane, tile);
  if (pane !== layer.panes[0]) return;
  const { Repeat } = layers.components;
  Repeat.x[layer.entity] = tile.repeatX ? layout.width : 0;
  Repeat.y[layer.entity] = tile.repeatY ? layout.height : 0;
}

function show(components: ParallaxComponents, pane: Pane): void {
  const { layer, view } = pane;
  if (layer.framing.zone !== null) fadeByZone(components, pane, layer.framing.zone);
  pane.shown =
    components.Layer.visible[layer.entity] !== 0 && view.width > 0 && view.height > 0 && !view.passed && pane.fade > 0;
}

function findCells(pieces: Pieces, pane: PanePieces): void {
  const { cover, seen, pool, filter } = pane;
  const { placement, layer } = pool;
  const { view, shown } = pane.pane;
  const { Repeat, Spawner } = pieces.components;
  const eid = layer.entity;
  if (Spawner.density[eid] !== filter.density || layer.framing.zone !== null || filter.zone !== null) readFilter(pane);
  if (placement === null) return;
  if (Repeat.x[eid] !== placement.periodX || Repeat.y[eid] !== placement.periodY) readPeriod(pool, placement);
  if (layer.base !== null) followGround(pane);
  if (!shown || (layer.base !== null && pool.panes[0].ground.tile === null)) cover.forget();
  else {
    const isPlain = view.sin === 0 && layer.base === null && layer.style.blur === 0;
    if (!placement.cover(isPlain ? view : widenView(pane, placement), cover)) return;
  }
  if (seen.equals(cover)) return;
  seen.copy(cover);
  pieces.budget.updateDemand(pane);
}

/** The area in which a placement's pieces can matter to a pane, in the scratch bounds. */
function widenView({ pool, pane, ground }: PanePieces, placement: Placement): Edges {
  const { bounds } = pool.pieces;
  const { view, layer } = pane;
  // A piece counts as seen when its bounding box on the screen is, and in a turned view that box reaches farther.
  const skew = Math.abs(view.sin * view.cos);
  const margin = (layer.style.margin * (Math.abs(view.sin) + Math.abs(view.cos))) / view.zoom;
  bounds.left = view.left - skew * placement.height - margin;
  bounds.right = view.right + skew * placement.height + margin;
  bounds.top = view.top - skew * placement.width - margin;
  bounds.bottom = view.bottom + skew * placement.width + margin;
  if (layer.base !== null) {
    // The placement counts y from the ground, which is somewhere in the tile's picture.
    bounds.top -= ground.top + ground.height;
    bounds.bottom -= ground.top;
  }
  return bounds;
}

/** A new period moves every copy, so the layer is placed anew. */
function readPeriod(pool: Pool, placement: Placement): void {
  const { Repeat } = pool.pieces.components;
  const eid = pool.layer.entity;
  const x = Repeat.x[eid] > 0 ? Math.min(Repeat.x[eid], HUGE) : 0;
  const y = Repeat.y[eid] > 0 ? Math.min(Repeat.y[eid], HUGE) : 0;
  if (x === placement.periodX && y === placement.periodY) return;
  clearPlaces(pool);
  placement.repeat(x, y);
  pool.extent = Math.max(pool.extent, placement.extent);
  if (x > 0 || y > 0) addComponent(pool.pieces.engine.world, eid, Repeat);
}

function readFilter(pane: PanePieces): void {
  const { filter, heldFilter, pool } = pane;
  const { pieces, layer, placement } = pool;
  const { components, bounds } = pieces;
  const { view } = pane.pane;
  filter.density = Math.max(0, Math.min(components.Spawner.density[layer.entity] || 0, 1));
  filter.zone = layer.framing.zone;
  if (filter.zone !== null) mapToWorld(components, pane.pane, filter);
  if (placement === null) return;
  // A layer that drifts changes its filter in every frame, but that only tells near the zone's edges.
  const margin = 2 * pool.extent + (2 * layer.style.margin) / view.zoom;
  bounds.left = view.left - margin;
  bounds.right = view.right + margin;
  bounds.top = view.top - margin;
  bounds.bottom = view.bottom + margin;
  if (!pane.mustRefilter && filter.agreesWith(heldFilter, bounds)) heldFilter.copy(filter);
  else {
    pane.mustRefilter = true;
    pieces.budget.renew(pane);
  }
}
