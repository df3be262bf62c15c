import { engineOf } from '../ecs/engine.js';
import { packPane } from '../pieces/pack-pane.js';
import type { Pool } from '../pieces/pool.js';
import type { ParallaxWorld } from '../world.js';
import { SpawnSystem } from './spawn.js';

/**
 * Packs the Position and Sprite of each piece that changed into its pane's vertex array. Pieces stand still in their
 * layer, so scrolling alone packs nothing. This needs no renderer: the pixi entry uploads and draws the arrays.
 */
export function RenderSystem<W extends ParallaxWorld>(world: W): W {
  const { pieces, layers } = engineOf(world);
  // A host that runs SpawnSystem before ScrollSystem would otherwise draw the new view with the old view's pieces.
  if (pieces.hasSpawned && pieces.isSpawnDue) SpawnSystem(world);
  pieces.hasSpawned = false;
  const { panes } = pieces;
  for (let i = 0; i < panes.length; i++) {
    const pane = panes[i];
    // A layer's panes share its pool, and the main camera's panes come first.
    if (pane === pane.pool.panes[0]) findChangedPieces(pane.pool);
    if (pane.needsPacking) packPane(pane);
  }
  // A surface has no pieces, but may have data of its own to bring up to date, as terrain has its ridge.
  for (let i = 0; i < layers.panes.length; i++) if (layers.panes[i].shown) layers.panes[i].surface?.pack();
  return world;
}

/** Marks the pieces that change without a call to `markChanged`: those with effects, and free ones that have moved. */
function findChangedPieces({ effects, free }: Pool): void {
  for (let i = 0; i < effects.length; i++) effects[i].update?.();
  if (free.count > 0) free.markMoved();
}
