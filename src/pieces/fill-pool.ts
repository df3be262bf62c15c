import { EFFECTS } from '../effects/index.js';
import type { LayerContent } from '../kinds/kind.js';
import type { Frames } from '../render/frames.js';
import { extentOf } from './placement/placement.js';
import { reachOf, type Template } from './placement/template.js';
import type { Pool } from './pool.js';

/**
 * Gives a pool its layer's new content. The pool must hold no scenery, and its free pieces stay.
 * @param oldFrames the list that the free pieces' `Sprite.image` points into
 */
export function fillPool(pool: Pool, { templates = [], placement }: LayerContent, oldFrames: Frames): void {
  const { components, records, origins } = pool.pieces;
  const { Sprite } = components;
  const { layer } = pool;
  const free = pool.free.list();
  const zIndex = templates[0]?.zIndex;
  pool.placement = placement ?? null;
  pool.sharedZIndex = templates.every((template) => template.zIndex === zIndex) ? zIndex : NaN;
  pool.extent = placement?.extent ?? extentOf(reachOf(templates));
  pool.blend = undefined;
  for (const { blend } of templates) pool.noteBlend(blend);
  for (const eid of free) {
    const frame = oldFrames.list[Sprite.image[eid]];
    if (frame) Sprite.image[eid] = layer.frames.add(frame);
    origins.template[eid]?.clip?.moveTo(layer.frames);
    pool.noteBlend(records.blend[eid]);
  }
  for (const { ground, quads } of layer.base ? [] : pool.panes) ground.shape = quads.lift = null;
  if (!layer.base) pool.restoredGround = null;
  pool.extent += pool.panes[0]?.ground.height ?? 0;
  pool.effects = [];
  pool.sway = 0;
  startEffects(pool, [...templates, ...free.flatMap((eid) => origins.template[eid] ?? [])]);
  pool.touchAll();
}

/** Starts the effects that the templates use, unless they are running already. */
export function startEffects(pool: Pool, templates: readonly Template[]): void {
  const { origins } = pool.pieces;
  for (const { sway } of templates) pool.sway = Math.max(pool.sway, sway);
  const running = EFFECTS.map((effect) => pool.effects.find((started) => started.effect === effect));
  const missing = EFFECTS.filter((effect, n) => !running[n] && templates.some(effect.isUsedBy));
  if (missing.length === 0) return;
  // Scenery that was spawned while the pool had no effects has no origins of its own.
  for (const eid of pool.effects.length === 0 ? pool.panes.flatMap(({ slots }) => [...slots.owners]) : []) {
    origins.reserve(eid);
    origins.template[eid] = null;
  }
  pool.effects = EFFECTS.flatMap(
    (effect, n) => running[n] ?? (missing.includes(effect) ? effect.start(pool, templates) : []),
  );
}
