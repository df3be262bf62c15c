import {
  Buffer,
  BufferUsage,
  GlProgram,
  GpuProgram,
  type Renderer,
  RendererType,
  Shader,
  type TextureSource,
  UniformGroup,
  type WebGLRenderer,
} from 'pixi.js';
import { glslOf, uniformArrayName, wgslOf } from '../../render/shaders/languages.js';
import { type ShaderPart, uniformVectors } from '../../render/shaders/part.js';
import { uploadRawTexels } from './upload.js';

/** The shader that draws one texture set of one pane, with its uniforms. */
export class Material {
  readonly shader: Shader;
  readonly values: Float32Array;
  /** Where each shader part's uniforms start in `values`. */
  private readonly offsets: number[];
  /**
   * On WebGPU, `values` goes to the GPU as it is. A UniformGroup would copy it first, and with `pixi.js/unsafe-eval`
   * older pixi's copy writes nothing.
   */
  private readonly buffer: Buffer | undefined;
  private sources: TextureSource[];

  /**
   * @param sources the textures that the shader reads as `t0`, `t1` and so on
   * @param divides on WebGPU: true to output colour that is not premultiplied
   */
  constructor(
    renderer: Renderer,
    sources: readonly TextureSource[],
    private readonly parts: readonly ShaderPart[],
    divides: boolean,
  ) {
    // Subscribe before the shader does, because pixi warns if a source is destroyed while a shader uses it.
    this.sources = [...sources];
    for (const source of sources) source.on('change', this.onSourceChange, this);
    const size = uniformVectors(parts);
    this.offsets = parts.map((_, n) => 4 * uniformVectors(parts.slice(0, n)));
    this.values = new Float32Array(4 * size);
    const isGl = renderer.type === RendererType.WEBGL;
    if (!isGl) this.buffer = new Buffer({ data: this.values, usage: BufferUsage.UNIFORM | BufferUsage.COPY_DST });
    const uniforms =
      this.buffer ?? new UniformGroup({ [uniformArrayName(parts)]: { value: this.values, type: 'vec4<f32>', size } });
    const resources: Record<string, object> = { uniforms };
    sources.forEach((source, n) => {
      resources[`t${n}`] = source;
      if (isGl) uploadRawTexels(renderer as WebGLRenderer, source);
      else resources[`s${n}`] = source.style;
    });
    if (isGl) {
      const glProgram = GlProgram.from({ name: 'parallax', ...glslOf(parts, sources.length) });
      this.shader = new Shader({ glProgram, resources });
    } else {
      const source = wgslOf(parts, sources.length, divides);
      const stages = { vertex: { source, entryPoint: 'vertexMain' }, fragment: { source, entryPoint: 'fragmentMain' } };
      this.shader = new Shader({ gpuProgram: GpuProgram.from({ name: 'parallax', ...stages }), resources });
    }
  }

  /** Lets each part write its uniforms, and sends them all. Call it last before a draw. */
  writeParts(): void {
    const { parts, offsets, values } = this;
    for (let i = 0; i < parts.length; i++) parts[i].writeUniforms?.(values, offsets[i]);
    this.buffer?.update();
  }

  private onSourceChange(source: TextureSource): void {
    if (source.destroyed) this.destroy();
  }

  destroy(): void {
    if (this.sources.length === 0) return;
    for (const source of this.sources) source.off('change', this.onSourceChange, this);
    this.sources = [];
    this.shader.destroy();
    this.buffer?.destroy();
  }
}
