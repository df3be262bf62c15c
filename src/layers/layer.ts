import type { LayerStore, Spawner } from '../components/layers.js';
import type { GivenConfig } from '../config/given.js';
import { withOpenSides } from '../config/values.js';
import type { AnyKind } from '../kinds/index.js';
import type { Edges } from '../math/geometry.js';
import type { LayerMix } from '../moods/layer-mix.js';
import type { Pool } from '../pieces/pool.js';
import { Frames } from '../render/frames.js';
import type { Engine } from '../world.js';
import type { Controller } from './controller.js';
import type { Pane } from './pane.js';
import type { Surface } from './surface.js';
import type { Zone } from './zone.js';

/** A layer's options for positioning, other than those stored in components. */
class Framing {
  /** NaN stands for the middle of the viewport. */
  originX = NaN;
  originY = NaN;
  alignX = 0;
  alignY = 0;
  zone: Zone | null = null;
  /** The layer sees the camera as if it were kept inside these world px. */
  readonly limits = new OpenEdges();
  /** The camera's position is multiplied by these factors before it is compared with the limits. */
  limitScaleX = 1;
  limitScaleY = 1;
  /** The layer px that the view may not leave, for a strip that stops at its ends. */
  readonly ends = new OpenEdges();
}

/** A layer's options for drawing, other than those stored in components. */
class Style {
  /** An index into BLEND_MODES. */
  blend = 0;
  pixelArt = false;
}

/** The stores of the values that moods can change. */
export interface LayerValues {
  readonly Layer: Pick<LayerStore, Exclude<keyof LayerStore, Unmixed>>;
  readonly Spawner: Pick<Spawner, 'density'>;
}

type Unmixed = `drift${string}` | `tileDrift${string}` | `${string}Factor` | 'age' | 'visible' | 'zIndex';

/** Edges that start out open on every side. */
class OpenEdges implements Edges {
  left = -Infinity;
  top = -Infinity;
  right = Infinity;
  bottom = Infinity;
  /** True if any side is closed. Most layers have none, and skip the checks. */
  closed = false;

  set(sides: Partial<Edges> | undefined): void {
    const edges = withOpenSides(sides);
    Object.assign(this, edges, { closed: Object.values(edges).some(Number.isFinite) });
  }
}

/** A layer's state outside its components. Hot records are classes, so that V8 updates their numbers in place. */
export class Layer {
  // Written by Layers.
  entity = 0;
  removed = false;
  /** The zIndex that the layer was last sorted by. */
  sortedBy = 0;
  /** One for each camera, in the cameras' order. */
  panes: readonly Pane[] = [];

  // Live options.
  readonly framing = new Framing();
  readonly style = new Style();

  // Written by Moods.
  /** The layer's values as they show now. These are its components, unless a mood names the layer. */
  now: LayerValues;
  mix: LayerMix | null = null;

  // Built from the config, and replaced when the config changes.
  /** The config as the user gave it. Its live options may be out of date; `readOptions` has the current ones. */
  config: GivenConfig;
  seed = 0;
  frames: Frames;
  /** A layer has either a surface or a pool of pieces. */
  surface: Surface | null = null;
  pool: Pool | null = null;
  controller: Controller | null = null;
  /** The layer that this one stands `on`. */
  base: Layer | null = null;
  /** True if the picture depends on the layer's age. */
  isAnimated = false;

  /** @param firstConfig the config that the layer was spawned with */
  constructor(
    readonly engine: Engine,
    readonly id: string,
    readonly kind: AnyKind,
    readonly firstConfig: GivenConfig,
  ) {
    this.config = firstConfig;
    this.now = engine.moods.ownValues;
    this.frames = new Frames(id);
  }

  get age(): number {
    return this.engine.components.Layer.age[this.entity];
  }
}
