import { type BLEND_MODES, type Geometry, type Renderer, type Shader, State, type WebGLRenderer } from 'pixi.js';
import type { Checked } from '../../config/layer-options.js';
import { imagesOf, picturesOf } from '../../config/scene.js';
import type { AddEmitter } from '../../scene/build-layer.js';
import type { Textures } from '../textures/textures.js';
import type { LayerFilters } from './filters.js';
import { QUAD_INDICES, QuadBuffers } from './quad-buffers.js';
import { UniformWriter } from './uniforms.js';

/** What all of a view's painters share. */
export class Studio {
  readonly uniforms = new UniformWriter();
  readonly unitQuad = QuadBuffers.unit();
  /** Whether panes must be cut off at their viewports, which the canvas's edge does for a single full-size camera. */
  clip = false;
  /** Each is set once its code has been fetched. */
  addEmitter: AddEmitter | undefined;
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
    readonly textures: Textures,
  ) {}

  /** Loads the images, and any code, that layers need before they can be spawned. */
  async prepare(configs: readonly Checked[], onProgress?: (progress: number) => void): Promise<void> {
    const images = configs.flatMap((config, index) =>
      picturesOf(config, `layers[${index}]`).flatMap(([picture, path]) => imagesOf(picture, path)),
    );
    await Promise.all([
      this.textures.load(images, onProgress),
      configs.some(({ blur, grayscale, wash }) => blur + grayscale + wash.amount > 0) && this.loadFilters(),
      configs.some(({ kind }) => kind === 'emitter') && this.loadEmitter(),
    ]);
  }

  private async loadEmitter(): Promise<void> {
    this.addEmitter = (await import('../../effects/emitter/emitter.js')).addEmitter;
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
