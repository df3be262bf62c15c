import type { Layer } from '../../layers/layer.js';
import type { Pane } from '../../layers/pane.js';
import type { Picture } from '../../layers/picture-options.js';
import type { Surface } from '../../layers/surface.js';
import { ONCE, REPEATED } from '../../render/frames.js';
import type { LayerBuilder } from '../builder.js';
import type { TerrainOptions } from './options.js';
import { TerrainPane } from './pane.js';
import { Ridge } from './ridge.js';

const STILL = { fps: 1, loop: false };

/** The terrain's filling, and then its crest if it has one. */
export function picturesOf({ image, gradient, crest }: TerrainOptions, path: string): [Picture, string][] {
  const filling: [Picture, string] = [{ image: image ?? (gradient ? undefined : '#ffffff'), gradient, ...STILL }, path];
  return crest ? [filling, [{ image: crest.image, ...STILL }, `${path}.crest`]] : [filling];
}

/** A ridge with a filling below it. */
export class Terrain implements Surface {
  readonly image: number;
  /** The frame of the crest, or -1. */
  readonly crestImage: number;
  private readonly layer: Layer;
  private readonly seed: number;
  private current: Ridge;

  constructor(
    readonly options: TerrainOptions,
    builder: LayerBuilder,
  ) {
    const [image, crestImage = -1] = picturesOf(options, builder.path).map(
      ([picture, path]) => builder.picture(picture, path).image,
    );
    this.image = image;
    this.crestImage = crestImage;
    this.layer = builder.layer;
    this.seed = builder.seed;
    this.current = new Ridge(options, this.seed, 0, false);
    builder.frames.wrap = { x: REPEATED, y: options.gradient ? ONCE : REPEATED };
  }

  /** It is replaced when the period or `pixelArt` changes, which tells the layers that stand on it to follow. */
  get ridge(): Ridge {
    const { layer, current } = this;
    const given = layer.engine.components.Repeat.x[layer.entity];
    const period = given > 0 && given < Infinity ? Math.max(given, 0.01) : 0;
    if (period !== current.period || layer.style.pixelArt !== current.isStepped)
      this.current = new Ridge(this.options, this.seed, period, layer.style.pixelArt);
    return this.current;
  }

  showIn(pane: Pane): TerrainPane {
    return new TerrainPane(pane, this);
  }
}
