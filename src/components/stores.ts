import { grown, type TypedArray } from '../math/lists.js';
import { Camera } from './camera.js';
import { LayerStore, ParallaxFactor, Repeat, Spawner } from './layers.js';
import { Position, Sprite } from './pieces.js';

/**
 * One world's bitecs components, indexed by entity id. A component keeps its identity but its arrays are replaced when
 * they grow, so hold `Position`, not `Position.x`.
 */
export interface ParallaxComponents {
  readonly Position: Position;
  readonly Sprite: Sprite;
  readonly Layer: LayerStore;
  readonly ParallaxFactor: ParallaxFactor;
  readonly Repeat: Repeat;
  readonly Spawner: Spawner;
  readonly Camera: Camera;
}

export function createComponents(): ParallaxComponents {
  return {
    Position: new Position(),
    Sprite: new Sprite(),
    Layer: new LayerStore(),
    ParallaxFactor: new ParallaxFactor(),
    Repeat: new Repeat(),
    Spawner: new Spawner(),
    Camera: new Camera(),
  };
}

export function growStores(eid: number, ...stores: object[]): void {
  const length = eid + 64 + (eid >> 3);
  for (const store of stores as Record<string, TypedArray>[]) {
    for (const key in store) {
      if (store[key].length <= eid) store[key] = grown(store[key], length);
    }
  }
}
