import type { TileLayerConfig } from '../../kinds/tile/options.js';
import type { PieceConfig } from '../../pieces/options.js';
import type { UnnamedEmitter } from './nodes/particles.js';

/** Godot skips a node whose `modulate` has less alpha than this, in any blend mode. */
export const LEAST_ALPHA = 0.007;

/** Godot's multiply uses the whole colour, however see-through it is. Ours is weakened by alpha, so this removes it. */
export function makeOpaque({ piece, layer }: { piece?: PieceConfig; layer?: TileLayerConfig | UnnamedEmitter }): void {
  if (piece) removeAlpha(piece);
  if (layer) removeAlpha(layer);
  if (layer?.kind !== 'emitter') return;
  delete layer.fadeIn;
  delete layer.fadeOut;
  for (const emitted of layer.pieces) if (typeof emitted === 'object') removeAlpha(emitted);
}

function removeAlpha(config: Pick<PieceConfig, 'opacity' | 'gradient'>): void {
  const { gradient } = config;
  delete config.opacity;
  if (gradient && 'stops' in gradient)
    for (const stop of gradient.stops) if (typeof stop === 'object') delete stop.opacity;
}
