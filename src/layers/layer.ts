import type { Checked, Kind, LiveOptions } from '../config/layer-options.js';
import { withOpenSides } from '../config/values.js';
import type { Tile } from '../kinds/tile/tile.js';
import type { Edges } from '../math/geometry.js';
import type { Template } from '../pieces/placement/template.js';
import { Frames } from '../render/frames.js';
import type { GivenConfig } from '../scene/config/given.js';
import type { Pane } from './pane.js';
import type { Zone } from './zone.js';

/** What drives a layer of a kind that an effect brings, such as an emitter. */
export interface LayerEffect {
  /** Takes on a changed config, keeping its progress. */
  configure(config: Checked, templates: readonly Template[]): void;
  /** The live options that it holds. */
  readOptions(): LiveOptions;
  writeOptions(options: LiveOptions): void;
  /** Its progress, as plain JSON. */
  save(): unknown;
  /** Checks what `save` gave, and returns a function that restores it. */
  prepareRestore(saved: unknown, path: string): () => void;
}

/** The options on how a layer takes the camera that no component holds. */
class Framing {
  /** NaN stands for the middle of the viewport. */
  originX = NaN;
  originY = NaN;
  alignX = 0;
  alignY = 0;
  zone: Zone | null = null;
  /** The world px that the layer sees the camera held to. */
  readonly limits = new Span();
  /** What the camera's position is multiplied by for those. */
  limitScaleX = 1;
  limitScaleY = 1;
  /** The layer px that the view may not leave, for a strip that stops at its ends. */
  readonly ends = new Span();
}

/** The options on how a layer is drawn that no component holds. */
export class Style {
  /** An index into BLEND_MODES. */
  blend = 0;
  pixelArt = false;
  blur = 0;
  grayscale = 0;
  washColor = 0xffffff;
  washAmount = 0;

  /** How far beyond the viewport its blur reads, screen px. Pixi's four passes add up to 3.3 times its strength. */
  get margin(): number {
    return this.blur > 0 ? 3.3 * this.blur + 2 : 0;
  }

  /** Whether it needs any of pixi's filters. */
  get filtered(): boolean {
    return this.blur > 0 || this.grayscale > 0 || this.washAmount > 0;
  }
}

/** Edges that start out open on every side. */
class Span implements Edges {
  left = -Infinity;
  top = -Infinity;
  right = Infinity;
  bottom = Infinity;
  /** Whether any side is closed, which most layers can skip checking. */
  closed = false;

  set(sides: Partial<Edges> | undefined): void {
    const edges = withOpenSides(sides);
    Object.assign(this, edges, { closed: Object.values(edges).some(Number.isFinite) });
  }
}

/** What the engine keeps of a layer beside its components. A class, as are all hot records, so that V8 updates its numbers in place. */
export class Layer {
  // Written by Layers.
  entity = 0;
  removed = false;
  /** The zIndex that it was last sorted by. */
  sortedBy = 0;
  /** One for each camera, in the cameras' order. */
  panes: readonly Pane[] = [];

  // Live options.
  readonly framing = new Framing();
  readonly style = new Style();
  /** Seconds on its own clock, which ScrollSystem adds to. */
  age = 0;

  // Built from the config, and replaced when that changes.
  /** As it was given. Its live options may be out of date; `readOptions` has those. */
  config: GivenConfig;
  seed = 0;
  frames: Frames;
  tile: Tile | null = null;
  /** The tile layer that it stands on. */
  base: Layer | null = null;
  effect: LayerEffect | null = null;

  constructor(
    readonly id: string,
    readonly kind: Kind,
    /** The config that it was spawned with. */
    readonly firstConfig: GivenConfig,
  ) {
    this.config = firstConfig;
    this.frames = new Frames(id, kind === 'tile');
  }
}
