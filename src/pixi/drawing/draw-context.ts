import { type BLEND_MODES, type Geometry, type Renderer, type Shader, State, type WebGLRenderer } from 'pixi.js';
import type { Cameras } from '../../cameras/cameras.js';
import type { ParallaxComponents } from '../../components/stores.js';
import type { Engine } from '../../world.js';
import type { Textures } from '../textures/textures.js';
import { FillSaver } from './fill-saver.js';
import type { LayerFilters } from './filters.js';
import { QUAD_INDICES, QuadBuffers } from './quad-buffers.js';
import { UniformWriter } from './uniforms.js';
import { type Upload, uploaderFor } from './upload.js';

/** What all of a view's renderers share. */
export class DrawContext {
  readonly components: ParallaxComponents;
  readonly cameras: Cameras;
  readonly uniforms: UniformWriter;
  readonly upload: Upload;
  readonly unitQuad: QuadBuffers;
  /** True if any viewport is smaller than the canvas. */
  clip = false;
  /** Renderer px per screen px, set by the scene's `screen`. */
  scale = 1;
  /** Null until `loadFilters` has finished. */
  Filters: typeof LayerFilters | null = null;
  readonly saver: FillSaver | null;
  private filtersLoading: Promise<void> | null = null;
  private hasWarned = false;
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
    this.uniforms = new UniformWriter(renderer, engine.components);
    this.upload = uploaderFor(renderer);
    this.unitQuad = QuadBuffers.unit(this.upload);
  }

  /** Warns of a failed load when a running layer turned a filter on, so that there is no promise to reject. */
  readonly onLoadError = (error: Error): void => {
    if (!this.hasWarned) this.textures.warn(`The code for blur, grayscale and wash did not load: ${error.message}`);
    this.hasWarned = true;
  };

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
    state.blendMode = blend;
    this.states.set(blend, state);
    return state;
  }

  destroy(): void {
    this.saver?.destroy();
    this.unitQuad.destroy();
    this.textures.destroy();
  }
}
