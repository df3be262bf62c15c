import { quote } from '../../config/errors.js';
import type { Layer } from '../../layers/layer.js';
import type { Flight } from './flight.js';
import type { EmitterLayerConfig, EmitterOptions } from './options.js';

type Axis = 'x' | 'y';

/** How many pieces must miss the view, and for how many seconds at least, before it cannot be chance. */
const MIN_BIRTHS = 8;
const MIN_SECONDS = 1;
/** The most seconds that one step counts for, because a piece can cross the view unnoticed in a long one. */
const LONGEST_STEP = 0.25;

/**
 * Warns, once, of an area such as `{ y: -60 }` that was meant to span the view but is a point beside its corner. Points
 * and lines are proper areas too, so it warns only if all of this holds:
 *
 * - Nothing places or spreads the pieces on one axis, which is called the bare axis here.
 * - On that axis, the view starts at the area or shortly after it.
 * - On the other axis, the area is just outside the view and the pieces have had the time to fly well into it.
 * - No camera has seen a piece.
 */
export class MissingSideWarning {
  /** The pieces born so far. The emitter counts them. */
  births = 0;
  /** The seconds since enough pieces were born. */
  private seconds = 0;
  /** The pieces that were born up to this time came from an earlier area, and do not count. */
  private since = -Infinity;
  private bare: Axis | null = null;
  private hasWarned = false;

  constructor(
    private readonly layer: Layer,
    private readonly flight: Flight,
  ) {}

  /** Starts to watch the layer's present config. */
  watch(config: EmitterOptions): void {
    // Only the config as it was given tells an x that was left out from an x of 0.
    const given = this.layer.config.area as EmitterLayerConfig['area'];
    const bare = (given && (['x', 'y'] as const).find((axis) => isBare(config, given, axis))) ?? null;
    if (bare === this.bare) return;
    this.bare = bare;
    if (this.births > 0) this.since = this.flight.time;
    this.births = this.seconds = 0;
  }

  check(config: EmitterOptions): void {
    const { bare, layer } = this;
    if (bare === null || this.flight.youngestShown > this.since || this.hasWarned || this.births < MIN_BIRTHS) return;
    const { engine } = layer;
    this.seconds += Math.min(engine.clock.ambient, LONGEST_STEP);
    if (this.seconds < MIN_SECONDS || !this.startsBesideView(config) || !this.hasFlownIn(config)) return;
    this.hasWarned = true;
    this.warn(bare);
  }

  private warn(bare: Axis): void {
    const { engine, id, panes } = this.layer;
    const side = bare === 'x' ? 'width' : 'height';
    const message =
      `Layer ${quote(id)} shows nothing: its area has no ${side}, so every piece is born at ${bare} = 0 and misses the view. ` +
      `Give the area a ${side}, such as ${Math.ceil(panes[0].view[side])}, or set its ${bare} if it is meant to have none. ` +
      "For rain or snow that fills the view, use a layer of kind 'weather'.";
    engine.host.later(() => engine.warn(message));
  }

  private startsBesideView({ followView }: EmitterOptions): boolean {
    const { view } = this.layer.panes[0];
    if (!(view.width > 0 && view.height > 0)) return false;
    const start = this.bare === 'x' ? view.left : view.top;
    return followView || (start > -1 && start < 2 * (this.bare === 'x' ? view.reachX : view.reachY));
  }

  /** True if the area is outside the view by less than the view's size, and an average piece has reached its middle. */
  private hasFlownIn({ area, pieces, followView }: EmitterOptions): boolean {
    const { layer, seconds } = this;
    const { view, ground } = layer.panes[0];
    const isDown = this.bare === 'x';
    const half = (isDown ? view.height : view.width) / 2 / (followView ? 1 : view.zoom);
    let middle = followView ? half : isDown ? view.centerY : view.centerX;
    let wind = 0;
    if (layer.base !== null) middle = view.centerY - ground.top - ground.height / 2;
    else wind = (isDown ? layer.now.Layer.velocityY : layer.now.Layer.velocityX)[layer.entity];
    const way = middle - ((isDown ? area?.y : area?.x) ?? 0);
    if (Math.abs(way) < half || Math.abs(way) > 3 * half) return false;
    for (let i = 0; i < pieces.length; i++) {
      const speed = isDown ? pieces[i].velocity.y : pieces[i].velocity.x;
      const pull = isDown ? pieces[i].acceleration.y : pieces[i].acceleration.x;
      const flown = (wind + (speed[0] + speed[1]) / 2 + ((pull[0] + pull[1]) * seconds) / 4) * seconds;
      if (flown / way < 1) return false;
    }
    return true;
  }
}

function isBare(config: EmitterOptions, given: NonNullable<EmitterLayerConfig['area']>, axis: Axis): boolean {
  const [side, other] = axis === 'x' ? (['width', 'y'] as const) : (['height', 'x'] as const);
  // On the ground, a y of 0 is just where pieces belong.
  if (given[other] === undefined || (axis === 'y' && config.on !== undefined)) return false;
  if ((given[axis] ?? given[side] ?? given.radius ?? given.points ?? given.period) !== undefined) return false;
  return config.pieces.every((piece) => piece[axis][0] === 0 && piece[axis][1] === 0);
}
