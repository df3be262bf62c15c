import { requireFunction } from '../config/errors.js';
import { engineOf } from '../ecs/engine.js';
import type { ParallaxWorld } from '../world.js';
import type { PieceHook } from './events.js';

/** Calls `hook` for each piece that comes to life, before it is first drawn. Returns a function that unsubscribes. */
export function onPieceSpawn(world: ParallaxWorld, hook: PieceHook): () => void {
  return subscribe(world, 'onSpawn', hook);
}

/**
 * Calls `hook` for each piece that is parked or removed, while its data can still be read. Returns a function that
 * unsubscribes.
 */
export function onPieceRecycle(world: ParallaxWorld, hook: PieceHook): () => void {
  return subscribe(world, 'onRecycle', hook);
}

function subscribe(world: ParallaxWorld, event: 'onSpawn' | 'onRecycle', hook: PieceHook): () => void {
  const { events } = engineOf(world).pieces;
  requireFunction(hook, 'hook');
  let subscribed = true;
  const entry: PieceHook = (piece, layer) => {
    if (subscribed) hook(piece, layer);
  };
  events[event] = [...events[event], entry];
  return () => {
    subscribed = false;
    events[event] = events[event].filter((other) => other !== entry);
  };
}
