import type { Cameras } from '../cameras/cameras.js';
import type { ParallaxComponents } from '../components/stores.js';
import { type Engine, engineOf, type ParallaxWorld } from '../ecs/engine.js';
import { keepPhase } from '../kinds/tile/resize.js';
import type { Tile } from '../kinds/tile/tile.js';
import { aim, aimStanding, layTile } from '../layers/aim.js';
import { Layers } from '../layers/layers.js';
import type { Pane } from '../layers/pane.js';
import { fadeByZone } from '../layers/zones.js';

/** Moves cameras and layers by the time that has passed, and works out what each camera sees. */
export function ScrollSystem<W extends ParallaxWorld>(world: W): W {
  const engine = engineOf(world);
  const { clock } = engine;
  const layers = engine.use(Layers);
  clock.elapsed = clock.pending;
  clock.ambient = clock.reducedMotion ? 0 : clock.pending;
  clock.pending = 0;
  moveCameras(engine, layers.cameras);
  moveLayers(engine, layers);
  aimPanes(layers);
  engine.passes?.findCells();
  engine.finish();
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
