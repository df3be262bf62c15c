import { Camera } from './camera.js';
import { ParallaxFactor, Repeat, Spawner } from './layers.js';
import { Position, Sprite } from './pieces.js';

/**
 * One world's bitecs components, indexed by entity id. A component keeps its identity but its arrays are replaced when
 * they grow, so hold `Position`, not `Position.x`.
 */
export interface ParallaxComponents {
  readonly Position: Position;
  readonly Sprite: Sprite;
  readonly ParallaxFactor: ParallaxFactor;
  readonly Repeat: Repeat;
  readonly Spawner: Spawner;
  readonly Camera: Camera;
}

export function createComponents(): ParallaxComponents {
  return {
    Position: new Position(),
    Sprite: new Sprite(),
    ParallaxFactor: new ParallaxFactor(),
    Repeat: new Repeat(),
    Spawner: new Spawner(),
    Camera: new Camera(),
  };
}

type TypedArray = Float64Array | Float32Array | Uint32Array | Int32Array | Uint8Array;

/** A longer copy. Resizable buffers would spare the copy, but loops over them run five times slower. */
export function grown<T extends TypedArray>(array: T, length: number): T {
  const next = new (array.constructor as new (length: number) => T)(length);
  next.set(array);
  return next;
}

/** Makes room for entity `eid` in every array of the stores. */
export function growStores(eid: number, ...stores: object[]): void {
  const length = eid + 64 + (eid >> 3);
  for (const store of stores as Record<string, TypedArray>[]) {
    for (const key in store) {
      if (store[key].length <= eid) store[key] = grown(store[key], length);
    }
  }
}
