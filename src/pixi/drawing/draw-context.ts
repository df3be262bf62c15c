import { type BLEND_MODES, type Geometry, type Renderer, type Shader, State, type WebGLRenderer } from 'pixi.js';
import type { ParallaxComponents } from '../../components/stores.js';
import type { Textures } from '../textures/textures.js';
import type { LayerFilters } from './filters.js';
import { QUAD_INDICES, QuadBuffers } from './quad-buffers.js';
import { UniformWriter } from './uniforms.js';

/** What all of a view's renderers share. */
export class DrawContext {
  readonly uniforms: UniformWriter;
  readonly unitQuad = QuadBuffers.unit();
  /** Whether panes must be cut off at their viewports, which the canvas's edge does for a single full-size camera. */
  clip = false;
  /** The renderer's px a screen px, for the scene's `screen`. */
  scale = 1;
  /** Set once its code has been fetched. */
  Filters: typeof LayerFilters | null = null;
  private filtersLoading: Promise<void> | null = null;
  private readonly states = new Map<BLEND_MODES, State>();
  private readonly call = {
    geometry: this.unitQuad.geometry,
    shader: null as unknown as Shader,
    state: State.default2d,
    start: 0,
    size: 0,
  };

  constructor(
    readonly renderer: Renderer,
    readonly components: ParallaxComponents,
    readonly textures: Textures,
  ) {
    this.uniforms = new UniformWriter(renderer, components);
  }

  /** A separate chunk, so that only scenes with blur, grayscale or a wash download pixi's filters. */
  loadFilters(): Promise<void> {
    this.filtersLoading ??= import('./filters.js').then(({ LayerFilters }) => {
      this.Filters = LayerFilters;
    });
    return this.filtersLoading;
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
    // Our shaders always put out premultiplied colour.
    state.blendMode = blend.replace('-npm', '') as BLEND_MODES;
    this.states.set(blend, state);
    return state;
  }

  destroy(): void {
    this.unitQuad.destroy();
    this.textures.destroy();
  }
}
