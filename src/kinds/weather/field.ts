import type { Range } from '../../math/geometry.js';
import { draw, UNIT } from '../../math/random.js';
import { ROTATION, reachOf, type Template, X, Y } from '../../pieces/placement/template.js';
import type { WeatherOptions, WeatherPiece } from './options.js';

/*
 * Each entry of a weather layer's `pieces` is a field, and a field is a fixed number of strands. A strand is an endless
 * grid with one piece somewhere in each cell. All its pieces have the same nearness and velocity, so the grid slides as
 * a whole. The CPU works out where each strand is, and the vertex shader finds each piece from a hash of its cell.
 */

export const STRANDS = 64;

const pick = ([min, max]: Range, share: number): number => min + (max - min) * share;

/** What the pieces of one strand share. Speeds are before nearness. */
class Strand {
  readonly nearness: number;
  readonly velocityX: number;
  readonly velocityY: number;
  readonly spin: number;
  readonly wavePeriod: number;

  /** @param index strands are in draw order, from far to near */
  constructor(index: number, seed: number, nearness: Range, piece: WeatherPiece) {
    const roll = (n: number): number => draw(seed, n) * UNIT;
    this.nearness = pick(nearness, (index + roll(0)) / STRANDS);
    this.velocityX = pick(piece.velocity.x, roll(1));
    this.velocityY = pick(piece.velocity.y, roll(2));
    this.spin = pick(piece.spin, roll(3));
    this.wavePeriod = pick(piece.wave?.period ?? [1, 1], roll(4));
  }
}

/** One entry of a weather layer's `pieces`, spread over the plane. */
export class Field {
  readonly strands: readonly Strand[];
  /** The side of a strand's cells, in layer px. */
  readonly cell: number;
  /** How far any part of a piece can be from its point, in layer px. */
  readonly reach: number;
  /** Small enough for a float to hold it exactly. */
  readonly seed: number;
  /** The frame that the pieces show now. */
  image: number;

  /** @param share the field's share of the layer's pieces */
  constructor(
    readonly piece: WeatherPiece,
    readonly template: Template,
    readonly config: WeatherOptions,
    share: number,
    seed: number,
  ) {
    this.strands = Array.from({ length: STRANDS }, (_, n) => new Strand(n, draw(seed, n), config.nearness, piece));
    this.cell = config.spacing * Math.sqrt(STRANDS / share);
    this.seed = draw(seed, -1) & 0xffffff;
    this.image = template.image;
    const [min, max] = [[...template.min], [...template.max]];
    // In an endless field, a piece's own x and y would change nothing. Any rotation gives the reach at all angles.
    min[X] = min[Y] = max[X] = max[Y] = 0;
    max[ROTATION] = 1;
    const { left, top, right, bottom } = reachOf([{ ...template, min, max }]);
    this.reach = Math.max(-left, -top, right, bottom) * config.nearness[1];
  }
}
