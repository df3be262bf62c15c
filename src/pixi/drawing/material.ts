import { GlProgram, GpuProgram, type Renderer, RendererType, Shader, UniformGroup } from 'pixi.js';
import type { TextureSet } from '../textures/texture-sets.js';
import { glslOf, UNIFORM, uniformVectors, type Variant, wgslOf } from './shader-source.js';

/** The shader that draws one set of one pane, with its uniforms. */
export class Material {
  readonly shader: Shader;
  readonly values: Float32Array;
  private readonly uniforms: UniformGroup;

  constructor(renderer: Renderer, set: TextureSet, pixelArt: boolean, clip: boolean) {
    const { sources, repeat, whole } = set;
    const variant: Variant = {
      straight: sources.map(({ alphaMode }) => alphaMode === 'no-premultiply-alpha'),
      mode: repeat ? 'repeat' : pixelArt ? 'nearest' : whole ? 'whole' : 'frame',
      shrinks: sources.some(
        (source) => source.autoGenerateMipmaps || source.mipLevelCount > 1 || source.minFilter !== source.magFilter,
      ),
      clip,
    };
    const size = uniformVectors(variant);
    this.values = new Float32Array(4 * size);
    if (repeat) {
      this.values.set(
        [0, 0, repeat[0], repeat[1], ...repeat, Number(pixelArt || sources[0].scaleMode === 'nearest')],
        UNIFORM.window,
      );
    }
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
      if (!isGl) resources[`s${n}`] = source.style;
    });
    if (isGl)
      this.shader = new Shader({ glProgram: GlProgram.from({ name: 'parallax', ...glslOf(variant) }), resources });
    else {
      const source = wgslOf(variant);
      const stages = { vertex: { source, entryPoint: 'vertexMain' }, fragment: { source, entryPoint: 'fragmentMain' } };
      this.shader = new Shader({ gpuProgram: GpuProgram.from({ name: 'parallax', ...stages }), resources });
    }
  }

  destroy(): void {
    this.shader.destroy();
    this.uniforms.buffer?.destroy();
  }
}
