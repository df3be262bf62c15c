import { type Container, Graphics } from 'pixi.js';
import type { Size } from '../../math/geometry.js';

export function clipTo(container: Container, { width, height }: Size): () => void {
  const mask = container.addChild(new Graphics().rect(0, 0, width, height).fill(0xffffff));
  container.mask = mask;
  return () => {
    if (!container.destroyed) container.mask = null;
    mask.destroy();
  };
}
