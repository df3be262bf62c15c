import { Container, RenderContainer, type Renderer, RenderTexture } from 'pixi.js';
import { Box, type Rect } from '../../math/geometry.js';
import { Frames } from '../../render/frames.js';
import type { ShaderPart } from '../../render/shaders/part.js';
import { placingPart } from '../../render/shaders/placing.js';
import { samplingPart } from '../../render/shaders/sampling.js';
import { TextureSet } from '../textures/texture-sets.js';
import { pixiIsAtLeast } from '../textures/version.js';
import type { DrawContext } from './draw-context.js';
import { Material } from './material.js';

/** A texture that can be drawn into, and then drawn. */
export class Target {
  readonly texture: RenderTexture;
  readonly set = new TextureSet();
  private material: Material | null = null;

  constructor(width: number, height: number) {
    this.texture = RenderTexture.create({ width, height, resolution: 1, antialias: false, scaleMode: 'linear' });
    this.set.sources.push(this.texture.source);
  }

  /** The material that draws this texture through a part. The part must be the same at every call. */
  materialWith(renderer: Renderer, part: ShaderPart | null): Material {
    if (this.material === null) {
      const placing = placingPart({ clips: false, rounds: false, usesAll: !pixiIsAtLeast(23) });
      const parts = [placing, samplingPart(this.set, new Frames(''), false), ...(part ? [part] : [])];
      this.material = new Material(renderer, this.set.sources, parts, false);
    }
    return this.material;
  }

  destroy(): void {
    this.material?.destroy();
    this.texture.destroy(true);
  }
}

/** Renders into a Target. Use it before the host's render begins, and not from inside it. */
export class OffscreenPass extends Container {
  /** The object to take the transform from while painting. */
  readonly node = this.addChild(new RenderContainer({ render: () => this.paint() }));
  private paint: () => void = () => {};
  private readonly unitSquare = Object.assign(new Box(), { width: 1, height: 1 });
  private source: Material | null = null;

  constructor(private readonly context: DrawContext) {
    super({ label: 'offscreen' });
  }

  /** Clears a target, and calls `paint` to draw what is in `rect` over the whole of it. */
  run({ texture }: Target, rect: Rect, paint: () => void): void {
    this.paint = paint;
    this.scale.set(texture.width / rect.width, texture.height / rect.height);
    this.position.set(-rect.x * this.scale.x, -rect.y * this.scale.y);
    this.context.renderer.render({ container: this, target: texture, clear: true, clearColor: TRANSPARENT });
  }

  /** Stretches one target over another, through a part. */
  copy(from: Target, to: Target, part: ShaderPart | null): void {
    this.source = from.materialWith(this.context.renderer, part);
    this.run(to, this.unitSquare, this.paintSource);
  }

  private readonly paintSource = (): void => {
    const { context } = this;
    const material = this.source as Material;
    context.uniforms.placeRect(this.unitSquare);
    context.uniforms.writeUncolored(material, null, this.node);
    context.draw(context.unitQuad.geometry, material.shader, 'normal', 0, 1);
  };
}

const TRANSPARENT = [0, 0, 0, 0];
