import {
  GlProgram,
  GpuProgram,
  type Renderer,
  RendererType,
  Shader,
  type TextureSource,
  UniformGroup,
  type WebGLRenderer,
} from 'pixi.js';
import { CLOSED } from '../../kinds/tile/tile.js';
import type { Layer } from '../../layers/layer.js';
import { glslOf, UNIFORM, uniformVectors, type Variant, wgslOf } from '../../render/shaders/source.js';
import type { TextureSet } from '../textures/texture-sets.js';
import { pixiIsAtLeast } from '../textures/version.js';
import { uploadRawTexels } from './upload.js';

/** The shader that draws one set of one pane, with its uniforms. */
export class Material {
  readonly shader: Shader;
  readonly values: Float32Array;
  /** Where the uniforms of the layer's motion start. */
  readonly motionAt: number;
  private readonly uniforms: UniformGroup;
  private sources: TextureSource[];

  constructor(
    renderer: Renderer,
    set: TextureSet,
    { style, tile }: Layer,
    use: Pick<Variant, 'clip' | 'divides' | 'motion'>,
  ) {
    const { sources, repeat, whole, rect, hasMipmaps } = set;
    const pixelArt = style.pixelArt || (set.isCopy && sources[0].scaleMode === 'nearest');
    const { left = CLOSED, right = CLOSED, top = CLOSED, bottom = CLOSED } = tile?.extend ?? {};
    const fills = repeat ? [left, right, top, bottom] : [];
    const variant: Variant = {
      straight: sources.map(({ alphaMode }) => alphaMode === 'no-premultiply-alpha'),
      mode: repeat ? 'repeat' : pixelArt ? 'nearest' : whole ? 'whole' : 'frame',
      shrinks: hasMipmaps || sources.some((source) => source.minFilter !== source.magFilter),
      guarded: hasMipmaps && !whole && !pixelArt,
      fills: fills.some((side) => side >= 0),
      ...use,
      rounds: renderer.roundPixels && !tile,
      usesAll: !pixiIsAtLeast(23),
    };
    // Before the shader's own listeners, which complain of a source that is destroyed under them.
    this.sources = [...sources];
    for (const source of sources) source.on('change', this.onSourceChange, this);
    const size = uniformVectors(variant);
    this.motionAt = 4 * (size - (use.motion?.vectors ?? 0));
    this.values = new Float32Array(4 * size);
    if (repeat) {
      this.values.set(
        [0, 0, repeat[0], repeat[1], ...repeat, Number(pixelArt || sources[0].scaleMode === 'nearest')],
        UNIFORM.window,
      );
    }
    if (repeat && variant.guarded) {
      const size = [sources[0].pixelWidth, sources[0].pixelHeight];
      this.values.set([...rect.map((side, n) => (side + (n < 2 ? 0.5 : -0.5)) / size[n % 2]), ...size], UNIFORM.guard);
    }
    fills.forEach((rgb, n) => {
      if (rgb >= 0)
        this.values.set(
          [rgb >> 16, (rgb >> 8) & 255, rgb & 255, 255].map((byte) => byte / 255),
          UNIFORM.fills + 4 * n,
        );
    });
    if (variant.mode === 'frame' || variant.mode === 'nearest') {
      this.values.set(
        sources.flatMap(({ pixelWidth, pixelHeight }) => [pixelWidth, pixelHeight, 0, 0]),
        UNIFORM.sizes,
      );
    }
    // The name carries the size because pixi caches a group's layout by its names and types alone.
    this.uniforms = new UniformGroup({ [`u${size}`]: { value: this.values, type: 'vec4<f32>', size } });
    const isGl = renderer.type === RendererType.WEBGL;
    const resources: Record<string, object> = { uniforms: this.uniforms };
    sources.forEach((source, n) => {
      resources[`t${n}`] = source;
      if (isGl) uploadRawTexels(renderer as WebGLRenderer, source);
      else resources[`s${n}`] = source.style;
    });
    if (isGl)
      this.shader = new Shader({ glProgram: GlProgram.from({ name: 'parallax', ...glslOf(variant) }), resources });
    else {
      const source = wgslOf(variant);
      const stages = { vertex: { source, entryPoint: 'vertexMain' }, fragment: { source, entryPoint: 'fragmentMain' } };
      this.shader = new Shader({ gpuProgram: GpuProgram.from({ name: 'parallax', ...stages }), resources });
    }
  }

  private onSourceChange(source: TextureSource): void {
    if (source.destroyed) this.destroy();
  }

  destroy(): void {
    if (this.sources.length === 0) return;
    for (const source of this.sources) source.off('change', this.onSourceChange, this);
    this.sources = [];
    this.shader.destroy();
    this.uniforms.buffer?.destroy();
  }
}
