import { hasComponent } from 'bitecs';
import { engineOf } from '../ecs/engine.js';
import type { PanePieces } from '../pieces/pane-pieces.js';
import type { Placement } from '../pieces/placement/placement.js';
import type { Place } from '../pieces/placement/template.js';
import type { Engine, ParallaxWorld } from '../world.js';
import { RecycleSystem } from './recycle.js';

/** In each layer that has a Spawner, gives a piece to each place that has come into view, and lets emitters emit. */
export function SpawnSystem<W extends ParallaxWorld>(world: W): W {
  const engine = engineOf(world);
  // New pieces take the slots of those that left, so a host that has skipped RecycleSystem gets it here.
  if (engine.pieces.isRecycleDue) RecycleSystem(world);
  engine.pieces.isSpawnDue = false;
  engine.pieces.hasSpawned = true;
  spawnScenery(engine);
  const { controlled } = engine.layers;
  for (let i = 0; i < controlled.length; i++) {
    const { controller, entity } = controlled[i];
    if (controller?.spawn && hasComponent(world, entity, engine.components.Spawner)) controller.spawn();
  }
  engine.finish();
  return world;
}

/** Fills the cells that each pane wants and does not hold yet. */
export function spawnScenery({ world, components, pieces }: Engine): void {
  const { panes } = pieces;
  for (let i = 0; i < panes.length; i++) {
    const pane = panes[i];
    const { pool } = pane;
    if (!pane.awaitsSpawn || !hasComponent(world, pool.layer.entity, components.Spawner)) continue;
    pane.prepareSlots();
    const isComplete = pool.placement === null || fillCells(pane, pool.placement);
    pane.held.copy(pane.wanted);
    pane.mustRescan = !isComplete;
    pane.awaitsSpawn = false;
    pool.publishCounts();
  }
}

/** @returns false if the pane's share of `maxPieces` ran out */
function fillCells(pane: PanePieces, placement: Placement): boolean {
  const { margin, place } = pane.pool.pieces;
  if (pane.mustRescan) return placement.visit(pane.wanted, place, pane, spawnIfMissing);
  // The usual case visits only the strips of cells at the edges of the view, so it costs what has entered.
  for (let side = 0; side < 4; side++) {
    if (!margin.setToMargin(pane.wanted, pane.held, side)) continue;
    if (!placement.visit(margin, place, pane, placement.onePerCell ? spawnAt : spawnIfMissing)) return false;
  }
  return true;
}

function spawnIfMissing(pane: PanePieces, place: Place): boolean {
  return pane.slots.find(place) >= 0 || (pane.placed < pane.quota && spawnAt(pane, place));
}

function spawnAt(pane: PanePieces, place: Place): boolean {
  const { pool, filter } = pane;
  if (!pool.resolve(place) || !(filter.open || filter.keeps(place)) || pool.isKeptEmpty(place)) return true;
  // Cameras that see the same place share its piece.
  pane.hold((pool.panes.length > 1 && pool.pieceAt(place)) || pool.take(place), place);
  return true;
}
