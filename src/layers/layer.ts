import type { Frame } from '../images/frames.js';
import { IntList } from '../math/lists.js';
import type { Group } from '../placement/group.js';
import type { Placement } from '../placement/placement.js';
import type { Tile } from '../placement/tile.js';
import type { Pane } from './pane.js';

/** The engine's record of a layer entity. A class, as are all hot records, so that V8 updates its numbers in place. */
export class Layer {
  entity = 0;
  removed = false;
  /** Breaks ties of zIndex. */
  serial = 0;

  // The common options; see config/layer-schema.ts.
  offsetX = 0;
  offsetY = 0;
  velocityX = 0;
  velocityY = 0;
  /** NaN stands for the middle of the viewport. */
  originX = NaN;
  originY = NaN;
  limitLeft = -Infinity;
  limitTop = -Infinity;
  limitRight = Infinity;
  limitBottom = Infinity;
  zoomFactor = 1;
  rotationFactor = 1;
  zIndex = 0;
  opacity = 1;
  tint = 0xffffff;
  /** An index into BLEND_MODES. */
  blend = 0;
  visible = true;
  pixelArt = false;
  blur = 0;
  grayscale = 0;
  washColor = 0xffffff;
  washAmount = 0;

  /** Whether it has limits or ends, which most layers can skip checking. */
  limited = false;
  /** The layer px that the view may not leave, for a strip that stops at its ends. */
  endLeft = -Infinity;
  endTop = -Infinity;
  endRight = Infinity;
  endBottom = Infinity;

  /** Velocity and time summed so far. Written by ScrollSystem. */
  driftX = 0;
  driftY = 0;
  age = 0;

  tile: Tile | null = null;
  placement: Placement | null = null;
  /** The placement again, if it is a group. */
  group: Group | null = null;
  /** The zIndex values among its pieces, rising. */
  levels: number[] = [];
  /** Set once its pieces no longer follow from their places alone: some are free, or were given another zIndex. */
  loose = false;
  /** The farthest that a live piece's corner can be from the view or from its own Position, px. */
  extent = 0;
  /** The blend that all its pieces share: undefined while there are none, -1 if they differ. */
  pieceBlend: number | undefined = undefined;

  readonly frames: Frame[] = [];
  readonly frameIndex = new Map<string, number>();
  /** One for each camera, in the cameras' order. */
  readonly panes: Pane[] = [];
  readonly pool = new IntList();
  live = 0;
  /** How many pieces the host has added, which seeds the next. */
  ownPieces = 0;

  constructor(
    readonly id: string,
    readonly seed: number,
  ) {}

  /** Whether it needs any of pixi's filters. */
  get filtered(): boolean {
    return this.blur > 0 || this.grayscale > 0 || this.washAmount > 0;
  }

  noteBlend(blend: number): void {
    this.pieceBlend = (this.pieceBlend ?? blend) === blend ? blend : -1;
  }
}
