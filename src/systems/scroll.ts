import { aim } from '../layers/aim.js';
import type { Pane } from '../layers/pane.js';
import { shareBudget, updateDemand } from '../pieces/budget.js';
import type { Placement } from '../placement/placement.js';
import type { Tile } from '../placement/tile.js';
import { type ParallaxWorld, type State, stateOf } from '../world/engine.js';
import { runFeatures } from '../world/phases.js';

/** Moves cameras and layers by the time that has passed, and works out what each camera sees. Touches no piece. */
export function ScrollSystem<W extends ParallaxWorld>(world: W): W {
  const state = stateOf(world);
  state.elapsed = state.pending;
  state.ambient = state.calm ? 0 : state.pending;
  state.pending = 0;
  moveCameras(state);
  const { panes } = state;
  const main = state.viewports[0];
  for (let i = 0; i < panes.length; i++) {
    const pane = panes[i];
    const { layer, view } = pane;
    if (pane.viewport === main) drift(pane);
    aim(state, layer, pane.viewport, view);
    pane.shown = layer.visible && view.width > 0 && view.height > 0;
    if (layer.tile !== null) layTile(pane, layer.tile);
    else if (layer.placement !== null) findCells(pane, layer.placement);
  }
  if (state.mustShareBudget) shareBudget(state);
  state.hooks.finish();
  return world;
}

function moveCameras(state: State): void {
  const { Camera } = state.components;
  const { viewports } = state;
  for (let i = 0; i < viewports.length; i++) {
    const eid = viewports[i].entity;
    Camera.x[eid] += Camera.velocityX[eid] * state.ambient;
    Camera.y[eid] += Camera.velocityY[eid] * state.ambient;
  }
  runFeatures(state, state.beforeScroll);
  for (let i = 0; i < viewports.length; i++) viewports[i].confine?.();
}

function drift({ layer, state }: Pane): void {
  const { ambient } = state;
  const { tile } = layer;
  layer.age += ambient;
  layer.driftX += layer.velocityX * ambient;
  layer.driftY += layer.velocityY * ambient;
  if (tile === null) return;
  tile.driftX += tile.velocityX * ambient;
  tile.driftY += tile.velocityY * ambient;
}

function layTile(pane: Pane, tile: Tile): void {
  const { state, layer, view, tile: layout } = pane;
  if (layout.fit(tile, pane.viewport) && pane === layer.panes[0]) {
    const { Repeat } = state.components;
    Repeat.x[layer.entity] = tile.repeatX ? layout.width : 0;
    Repeat.y[layer.entity] = tile.repeatY ? layout.height : 0;
  }
  layout.place(tile, view);
  if (!layer.pixelArt) return;
  // Rounds from the unrounded view, as two roundings that step at different times would shiver.
  const step = 1 / (view.zoom * state.pixelRatio);
  layout.x = Math.round((layout.x + view.snapX) / step) * step;
  layout.y = Math.round((layout.y + view.snapY) / step) * step;
}

function findCells(pane: Pane, placement: Placement): void {
  const { view, cover, seen } = pane;
  if (!pane.shown) cover.forget();
  else if (view.sin === 0) {
    if (!placement.cover(view, cover)) return;
  } else {
    // A piece counts as seen when its bounding box on the screen is, and in a turned view that box reaches farther.
    const { bounds } = pane.state;
    const skew = Math.abs(view.sin * view.cos);
    bounds.left = view.left - skew * placement.height;
    bounds.right = view.right + skew * placement.height;
    bounds.top = view.top - skew * placement.width;
    bounds.bottom = view.bottom + skew * placement.width;
    placement.cover(bounds, cover);
  }
  if (seen.equals(cover)) return;
  seen.copy(cover);
  updateDemand(pane);
}
