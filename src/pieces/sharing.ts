import type { Layer } from '../layers/layer.js';
import type { Pane } from '../layers/pane.js';
import type { Spot } from '../placement/template.js';
import type { State } from '../world/engine.js';
import { parkPiece, takePiece } from './pool.js';
import { createRoster } from './slots/choose.js';

/* Which panes hold which pieces. A piece lives for as long as any pane holds it. */

/** The rank of pieces that stand at no place. They are held by every pane, and drawn after the rest in order of birth. */
export const FREE_RANK = 0x10000000;

export function hold(pane: Pane, eid: number, spot: Spot): void {
  const slot = pane.roster.add(eid, spot);
  pane.quads.stale.add(slot, slot + 1);
  if (spot.rank !== FREE_RANK) pane.placed++;
}

/** Lets go of the piece in a slot, which stands at the spot's place, and parks it unless another pane holds it. */
export function release(pane: Pane, slot: number, spot: Spot): void {
  const { layer, roster } = pane;
  const eid = roster.owners[slot];
  roster.remove(slot);
  pane.quads.stale.add(slot, slot + 1);
  if (spot.rank !== FREE_RANK) pane.placed--;
  if (layer.panes.length > 1 && findHeld(layer, spot) !== 0) return;
  if (spot.rank === FREE_RANK) pane.state.freePieces--;
  parkPiece(pane.state, layer, eid);
}

/** The piece at the spot's place in any of the layer's panes, or 0. */
export function findHeld({ panes }: Layer, spot: Spot): number {
  for (let i = 0; i < panes.length; i++) {
    const { roster } = panes[i];
    const slot = roster.find(spot);
    if (slot >= 0) return roster.owners[slot];
  }
  return 0;
}

/** Undefined for anything that is not a live piece. */
export function layerOfLivePiece({ ledger, layers }: State, eid: number): Layer | undefined {
  return typeof eid === 'number' && ledger.birth[eid] ? layers.get(ledger.layer[eid]) : undefined;
}

/** The scratch spot, set to a live piece's place. */
export function spotOf({ spot, ledger }: State, eid: number): Spot {
  spot.rank = ledger.rank[eid];
  spot.col = ledger.col[eid];
  spot.row = ledger.row[eid];
  return spot;
}

/** Lets go of all the pane's placed pieces, and its free ones too if asked. */
export function releaseAll(pane: Pane, free: boolean): void {
  const { owners } = pane.roster;
  for (let slot = 0; slot < owners.length; slot++) {
    if (owners[slot] === 0) continue;
    const spot = spotOf(pane.state, owners[slot]);
    if (free || spot.rank !== FREE_RANK) release(pane, slot, spot);
  }
  pane.held.clear();
}

/** Parks a live piece now, whoever sees it. */
export function retire(state: State, layer: Layer, eid: number): void {
  const spot = spotOf(state, eid);
  for (let i = 0; i < layer.panes.length; i++) {
    const slot = layer.panes[i].roster.find(spot);
    if (slot >= 0) release(layer.panes[i], slot, spot);
  }
}

/** Moves the pane's pieces to a roster that suits it now. */
export function replaceRoster(pane: Pane): void {
  const { owners } = pane.roster;
  const roster = createRoster(pane);
  for (const eid of owners) {
    if (eid !== 0) roster.add(eid, spotOf(pane.state, eid));
  }
  pane.roster = roster;
  pane.quads.stale.all = true;
}

/** From now on the layer's pieces may be in any order. */
export function loosen(layer: Layer): void {
  if (layer.loose) return;
  layer.loose = true;
  for (const pane of layer.panes) replaceRoster(pane);
}

/** Spawns the piece that the spot was filled with at no place, in a loose layer. */
export function takeFreePiece(state: State, layer: Layer, spot: Spot): number {
  spot.rank = FREE_RANK;
  spot.col = state.freeSerial++;
  spot.row = 0;
  const eid = takePiece(state, layer, spot);
  state.freePieces++;
  for (let i = 0; i < layer.panes.length; i++) hold(layer.panes[i], eid, spot);
  return eid;
}

/** Has a live piece packed again. */
export function touch(state: State, layer: Layer, eid: number): void {
  const { Sprite } = state.components;
  const size = (Math.abs(Sprite.width[eid]) + Math.abs(Sprite.height[eid])) * Math.abs(Sprite.scale[eid]);
  if (size > layer.extent && size < Infinity) layer.extent = size;
  const spot = spotOf(state, eid);
  let ordered = true;
  for (let i = 0; i < layer.panes.length; i++) {
    const { roster, quads } = layer.panes[i];
    const slot = roster.find(spot);
    if (slot < 0) continue;
    quads.stale.add(slot, slot + 1);
    if (!roster.reorder(slot)) ordered = false;
  }
  if (!ordered) loosen(layer);
}

/** Sets the scratch box to a piece's, in layer px. */
export function loadBox({ box, components }: State, eid: number): void {
  const { Position, Sprite } = components;
  box.x = Position.x[eid];
  box.y = Position.y[eid];
  box.width = Sprite.width[eid] * Sprite.scale[eid];
  box.height = Sprite.height[eid] * Sprite.scale[eid];
  box.anchorX = Sprite.anchorX[eid];
  box.anchorY = Sprite.anchorY[eid];
  box.rotation = Sprite.rotation[eid];
  box.pivotX = Sprite.pivotX[eid];
  box.pivotY = Sprite.pivotY[eid];
  box.settle();
}
