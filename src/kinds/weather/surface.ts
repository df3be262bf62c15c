import type { Layer } from '../../layers/layer.js';
import type { Pane } from '../../layers/pane.js';
import { PaneSurface, type Surface } from '../../layers/surface.js';
import type { Edges } from '../../math/geometry.js';
import { draw } from '../../math/random.js';
import type { BoxVisitor } from '../../scene/inspect/boxes.js';
import type { LayerBuilder } from '../builder.js';
import { FieldBatch } from './batch.js';
import { visitField } from './boxes.js';
import { Field } from './field.js';
import type { WeatherOptions } from './options.js';

/** A weather layer's fields, in draw order. */
export class Weather implements Surface {
  readonly image = 0;
  readonly isAnimated = true;
  readonly fields: readonly Field[];
  /** Whether the layer had the Spawner component at the last step. */
  hasSpawner = true;
  private readonly layer: Layer;

  constructor(config: WeatherOptions, builder: LayerBuilder) {
    const templates = builder.templates(config.pieces);
    const total = config.pieces.reduce((sum, { weight }) => sum + weight, 0);
    this.layer = builder.layer;
    this.fields = config.pieces
      .map((piece, n) => new Field(piece, templates[n], config, piece.weight / total, draw(builder.seed, n)))
      .filter(({ cell }) => cell < Infinity)
      .sort((a, b) => a.piece.zIndex - b.piece.zIndex);
  }

  update(_hasRepeat: boolean, hasSpawner: boolean): void {
    const { fields, layer } = this;
    this.hasSpawner = hasSpawner;
    for (let i = 0; i < fields.length; i++) {
      const { clip } = fields[i].template;
      if (clip !== null) fields[i].image = clip.imageAt(layer.age);
    }
  }

  showIn(pane: Pane): PaneSurface {
    return new WeatherPane(pane, this);
  }
}

class WeatherPane extends PaneSurface {
  override readonly batches: readonly FieldBatch[];

  constructor(pane: Pane, weather: Weather) {
    super(pane);
    this.batches = weather.fields.map((field) => new FieldBatch(field, pane, weather));
  }

  visitBoxes(visitor: BoxVisitor, near?: Edges): void {
    for (const batch of this.batches) visitField(batch, visitor, near);
  }
}
