import { badArgument, requireFunction } from '../errors.js';
import { type ParallaxWorld, stateOf } from '../world/engine.js';
import type { PieceHook } from './events.js';
import { layerOfLivePiece, touch } from './sharing.js';

/** Calls `hook` for each piece that comes to life, before it is first drawn. Returns a function that unsubscribes. */
export function onPieceSpawn(world: ParallaxWorld, hook: PieceHook): () => void {
  return subscribe(world, 'onSpawn', hook);
}

/** Calls `hook` for each piece that is parked or removed, while its data can still be read. Returns a function that unsubscribes. */
export function onPieceRecycle(world: ParallaxWorld, hook: PieceHook): () => void {
  return subscribe(world, 'onRecycle', hook);
}

function subscribe(world: ParallaxWorld, event: 'onSpawn' | 'onRecycle', hook: PieceHook): () => void {
  const { hooks } = stateOf(world);
  requireFunction(hook, 'hook');
  let subscribed = true;
  const entry: PieceHook = (piece, layer) => {
    if (subscribed) hook(piece, layer);
  };
  hooks[event] = [...hooks[event], entry];
  return () => {
    subscribed = false;
    hooks[event] = hooks[event].filter((other) => other !== entry);
  };
}

/** Has a piece drawn anew after its Position or Sprite was written by hand. The change lasts until it is recycled. */
export function markChanged(world: ParallaxWorld, piece: number): void {
  const state = stateOf(world);
  const layer = layerOfLivePiece(state, piece);
  if (layer) touch(state, layer, piece);
  else if (!Number.isInteger(piece) || !state.ledger.layer[piece])
    throw badArgument('piece', piece, 'the entity of a piece');
}
