import { type BLEND_MODES, type Geometry, type Renderer, type Shader, State, type WebGLRenderer } from 'pixi.js';
import type { Cameras } from '../../cameras/cameras.js';
import type { ParallaxComponents } from '../../components/stores.js';
import type { Engine } from '../../world.js';
import type { Textures } from '../textures/textures.js';
import { FillSaver } from './fill-saver.js';
import { NumberedQuads, QUAD_INDICES, QuadBuffers } from './quad-buffers.js';
import { UniformWriter } from './uniforms.js';
import { type Upload, uploaderFor } from './upload.js';

/** What all of a view's renderers share. */
export class DrawContext {
  readonly components: ParallaxComponents;
  readonly cameras: Cameras;
  readonly uniforms: UniformWriter;
  readonly upload: Upload;
  readonly unitQuad: QuadBuffers;
  /** Renderer px per screen px, set by the scene's `screen`. */
  scale = 1;
  readonly saver: FillSaver | null;
  /** Set by `reserveNumbered`. */
  numberedQuads: NumberedQuads | null = null;
  private readonly states = new Map<BLEND_MODES, State>();
  private readonly call = {
    geometry: null as unknown as Geometry,
    shader: null as unknown as Shader,
    state: State.default2d,
    start: 0,
    size: 0,
  };

  constructor(
    readonly renderer: Renderer,
    engine: Engine,
    readonly textures: Textures,
    savesFill: boolean,
  ) {
    this.saver = savesFill ? new FillSaver(this) : null;
    this.components = engine.components;
    this.cameras = engine.cameras;
    this.uniforms = new UniformWriter(renderer);
    this.upload = uploaderFor(renderer);
    this.unitQuad = QuadBuffers.unit(this.upload);
  }

  /** The geometry that all batches share. Call this before the render, as a geometry in use must not be replaced. */
  reserveNumbered(quads: number): void {
    if (quads <= (this.numberedQuads?.capacity ?? 0)) return;
    this.numberedQuads?.destroy();
    this.numberedQuads = new NumberedQuads(Math.ceil(1.25 * quads));
  }

  draw(geometry: Geometry, shader: Shader, blend: BLEND_MODES, firstQuad: number, quads: number): void {
    const { call } = this;
    call.geometry = geometry;
    call.shader = shader;
    call.state = this.states.get(blend) ?? this.addState(blend);
    call.start = firstQuad * QUAD_INDICES;
    call.size = quads * QUAD_INDICES;
    (this.renderer as WebGLRenderer).encoder.draw(call);
  }

  private addState(blend: BLEND_MODES): State {
    const state = State.for2d();
    state.blendMode = blend;
    this.states.set(blend, state);
    return state;
  }

  destroy(): void {
    this.saver?.destroy();
    this.unitQuad.destroy();
    this.numberedQuads?.destroy();
    this.textures.destroy();
  }
}
