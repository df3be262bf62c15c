import { hasComponent } from 'bitecs';
import { engineOf } from '../ecs/engine.js';
import { aim } from '../layers/aim.js';
import { fadeByZone } from '../layers/map-to-world.js';
import { travel } from '../layers/travel.js';
import { findCellsInView } from '../pieces/find-cells.js';
import type { Pieces } from '../pieces/pieces.js';
import type { Engine, ParallaxWorld } from '../world.js';

/** Moves cameras and layers by the time that has passed, and works out which cells of each layer each camera sees. */
export function ScrollSystem<W extends ParallaxWorld>(world: W): W {
  const engine = engineOf(world);
  // This sets `clock.ambient`, the frame's seconds. They are 0 while the user prefers reduced motion.
  engine.clock.startFrame();
  moveCameras(engine);
  if (engine.moods.all.length > 0) changeMoods(engine);
  moveLayers(engine);
  aimPanes(engine);
  findWantedCells(engine.pieces);
  engine.pieces.isRecycleDue = engine.pieces.isSpawnDue = true;
  engine.pipeWarnings.check();
  engine.finish();
  return world;
}

function moveCameras({ components: { Camera }, clock, cameras, tweens }: Engine): void {
  const { viewports } = cameras;
  for (let i = 0; i < viewports.length; i++) {
    const eid = viewports[i].entity;
    Camera.x[eid] += Camera.velocityX[eid] * clock.ambient;
    Camera.y[eid] += Camera.velocityY[eid] * clock.ambient;
  }
  // Tweens come first, so that following and shaking see this frame's zoom.
  tweens.advance();
  cameras.motions.advance();
  for (let i = 0; i < viewports.length; i++) viewports[i].confine?.();
}

/** The longest slice of a frame over which a speed that moods are changing counts as constant, in seconds. */
const SLICE = 1 / 20;
const MAX_SLICES = 256;

/**
 * Lets the moods' weights change, and mixes them into the layers. A layer whose speeds depend on moods is moved here,
 * slice by slice and at the speeds of each slice's middle, so that it gets equally far at any frame rate.
 */
function changeMoods({ moods, clock, layers: { sorted } }: Engine): void {
  const { slice } = clock;
  const slices = moods.isChanging && moods.hasRates ? Math.min(Math.ceil(clock.elapsed / SLICE) || 1, MAX_SLICES) : 1;
  slice.elapsed = clock.elapsed / slices / 2;
  slice.ambient = clock.ambient / slices;
  for (let n = 0; n < slices; n++) {
    moods.advance(slice);
    for (let i = 0; i < sorted.length; i++) {
      const { mix } = sorted[i];
      if (!mix?.hasRates) continue;
      mix.mixRates();
      travel(sorted[i], slice);
    }
    moods.advance(slice);
  }
  moods.mix();
}

function moveLayers({ components, clock, layers }: Engine): void {
  const { zIndex } = components.Layer;
  const { sorted } = layers;
  let isReordered = false;
  for (let i = 0; i < sorted.length; i++) {
    const layer = sorted[i];
    if (!layer.mix?.hasRates) travel(layer, clock);
    layer.controller?.move?.();
    if (zIndex[layer.entity] !== layer.sortedBy) isReordered = true;
  }
  if (isReordered) layers.keepSorted();
}

/** Points each pane at its layer. A pane is one layer as one camera sees it. */
export function aimPanes({ world, components, layers }: Engine): void {
  const panes = layers.basesFirst;
  for (let i = 0; i < panes.length; i++) {
    const pane = panes[i];
    const { entity, surface, base, framing } = pane.layer;
    surface?.update?.(hasComponent(world, entity, components.Repeat), hasComponent(world, entity, components.Spawner));
    const basePane = base === null ? null : base.panes[pane.index];
    aim(pane, basePane);
    pane.fade = basePane === null ? 1 : basePane.fade;
    if (framing.zone !== null) fadeByZone(pane, framing.zone);
    const isVisible = components.Layer.visible[entity] !== 0 && hasComponent(world, entity, components.Layer);
    const { view } = pane;
    pane.shown = isVisible && view.width > 0 && view.height > 0 && !view.passed && pane.fade > 0;
  }
}

/** Sets the cells that each pane wants pieces in: those in view, as far as `maxPieces` allows. */
export function findWantedCells(pieces: Pieces): void {
  const { panes, budget } = pieces;
  for (let i = 0; i < panes.length; i++) findCellsInView(panes[i]);
  if (budget.stale) budget.share(panes);
}
