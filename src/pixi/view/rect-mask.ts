import { Container, Sprite, Texture } from 'pixi.js';
import type { Rect } from '../../math/geometry.js';

/** Clips a container to a rectangle. A sprite in a container makes a stencil mask that needs none of pixi's extensions. */
export class RectMask {
  private readonly shape = new Container({ label: 'mask' });

  /** @param parent the container whose coordinates the rectangle is in */
  constructor(
    private readonly target: Container,
    parent: Container,
  ) {
    this.shape.addChild(new Sprite(Texture.WHITE)).setSize(1, 1);
    target.mask = parent.addChild(this.shape);
  }

  place({ x, y, width, height }: Rect): void {
    this.shape.position.set(x, y);
    this.shape.scale.set(width, height);
  }

  destroy(): void {
    const { target, shape } = this;
    if (!target.destroyed && target.mask === shape) target.mask = null;
    shape.destroy({ children: true });
  }
}
