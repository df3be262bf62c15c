import type { Ground, GroundShape } from '../../layers/ground.js';
import { draw, drawFar, UNIT } from '../../math/random.js';
import type { TerrainOptions } from './options.js';

/*
 * The line of a terrain. It is cut into cells one wavelength long, each of which rises from a valley to a summit and
 * falls to the next cell's valley. Heights here run from 0 to 1.
 *
 * A seed's terrain depends on these exact sums. They use only arithmetic and hashes, which give the same result on
 * every platform; Math.sin and Math.pow do not.
 */

/** Of every this many cells, one has a very high summit and one a very low valley, so the ridge uses its whole range. */
const RUN = 4;

/** The indices of a cell's random draws. Each octave of detail and each building has a seed of its own after these. */
const VALLEY = 0;
const SUMMIT = 1;
const SUMMIT_PLACE = 2;
const SHIFT = 3;
const DETAIL = 10;
const BUILDING = 30;

/** For each octave of a shape's detail: how many points it has in a cell, and how far it moves the ridge. Those sum to at most 0.5. */
const OCTAVES = {
  hills: [3, 0.3, 7, 0.1, 17, 0.035],
  peaks: [4, 0.17, 9, 0.15, 19, 0.095, 43, 0.055, 97, 0.03],
  dunes: [3, 0.1, 8, 0.02],
  blocks: [],
};

/** How many buildings a cell has. */
const LOTS = 5;

class Cell {
  index = NaN;
  seed = 0;
  valley = 0;
  summit = 0;
  /** Where the summit is, from 0 to 1. */
  summitPlace = 0;
  /** How far the cell's start is moved sideways, in cells, so that valleys are not evenly spaced. */
  shift = 0;
}

/** A terrain's ridge. Set `x` in layer px, call `measure`, and read `height` in px. */
export class Ridge implements GroundShape {
  readonly hasGaps = false;
  x = 0;
  height = 0;
  private readonly wavelength: number;
  /** The number of cells after which the ridge repeats, or 0. */
  private readonly cells: number;
  private readonly octaves: Float64Array;
  private readonly here = new Cell();
  private readonly next = new Cell();
  /** The place in `here`, and the height there, both from 0 to 1. */
  private place = 0;
  private level = 0;

  /** @param isStepped true for pixel art, whose ridge goes in steps of whole px */
  constructor(
    private readonly options: TerrainOptions,
    private readonly seed: number,
    readonly period: number,
    readonly isStepped: boolean,
  ) {
    const { wavelength, shape, roughness } = options;
    this.cells = period > 0 ? Math.max(1, Math.round(period / wavelength)) : 0;
    this.wavelength = period > 0 ? period / this.cells : wavelength;
    this.octaves = Float64Array.from(OCTAVES[shape], (value, n) =>
      n % 2 === 0 ? value : value * roughness * (2 - roughness),
    );
  }

  seek(ground: Ground): void {
    const { height, flipY } = this.options;
    this.x = ground.x - ground.left;
    this.measure();
    ground.y = ground.top + (flipY ? this.height - height[0] : height[1] - this.height);
  }

  measure(): void {
    const { shape, height } = this.options;
    const inCells = (this.isStepped ? Math.floor(this.x) + 0.5 : this.x) / this.wavelength;
    const { here, next } = this;
    if (here.index !== Math.floor(inCells)) {
      here.index = Math.floor(inCells);
      this.loadCells();
    }
    this.place = inCells - here.index;
    if (shape === 'blocks') this.findRoof();
    else {
      const eased = shape === 'peaks' ? this.place : this.place * this.place * (3 - 2 * this.place);
      this.place += here.shift + (next.shift - here.shift) * eased;
      if (this.place < 0 || this.place >= 1) {
        here.index += Math.floor(this.place);
        this.place -= Math.floor(this.place);
        this.loadCells();
      }
      this.findSlope();
      this.addDetail();
    }
    const px = height[0] + (height[1] - height[0]) * this.level;
    this.height = this.isStepped ? Math.max(height[0], Math.min(Math.round(px), height[1])) : px;
  }

  private loadCells(): void {
    this.next.index = this.here.index + 1;
    this.load(this.here);
    this.load(this.next);
  }

  private load(cell: Cell): void {
    const { cells, seed } = this;
    const isDune = this.options.shape === 'dunes';
    const index = cells > 0 ? cell.index - Math.floor(cell.index / cells) * cells : cell.index;
    const run = Math.floor(index / RUN);
    const length = cells > 0 ? Math.min(RUN, cells - run * RUN) : RUN;
    const runSeed = drawFar(seed ^ 1, run);
    const isLow = draw(runSeed, VALLEY) % length === index - run * RUN;
    const isHigh = draw(runSeed, SUMMIT) % length === index - run * RUN;
    cell.seed = drawFar(seed, index);
    const valley = draw(cell.seed, VALLEY) * UNIT;
    const summit = draw(cell.seed, SUMMIT) * UNIT;
    cell.valley = isLow ? 0.08 * valley : 0.04 + (isDune ? 0.3 : 0.38) * valley;
    cell.summit = isHigh ? 0.9 + 0.1 * summit : 0.5 + 0.42 * summit;
    cell.summitPlace = (isDune ? 0.66 : 0.32) + (isDune ? 0.14 : 0.36) * draw(cell.seed, SUMMIT_PLACE) * UNIT;
    cell.shift = 0.44 * (draw(cell.seed, SHIFT) * UNIT - 0.5);
  }

  private findSlope(): void {
    const { here, next, place } = this;
    const { shape } = this.options;
    const isRising = place < here.summitPlace;
    const valley = isRising ? here.valley : next.valley;
    // This goes from 0 in the valley to 1 at the summit, on either side.
    const up = isRising ? place / here.summitPlace : (1 - place) / (1 - here.summitPlace);
    // Hills are round at both ends, and mountains steepen towards a point. A dune has a long back that is round
    // towards the top, a sharp brink, and a hollow face in its lee.
    let rise = up * up * (3 - 2 * up);
    if (shape === 'peaks') rise = up * (0.6 + 0.4 * up);
    else if (shape === 'dunes') rise = isRising ? up * up * (2.4 - 1.4 * up) : up * up;
    this.level = valley + (here.summit - valley) * rise;
  }

  /** Adds value noise. It is smooth, but for mountains, whose crags are made of straight lines. */
  private addDetail(): void {
    const { here, next, octaves, place, level } = this;
    const isStraight = this.options.shape === 'peaks';
    let detail = 0;
    for (let n = 0; n < octaves.length; n += 2) {
      const points = octaves[n] | 0;
      const point = Math.min(Math.floor(place * points), points - 1) | 0;
      const seed = draw(here.seed, DETAIL + n);
      const from = draw(seed, point) * UNIT;
      const to = (point + 1 < points ? draw(seed, point + 1) : draw(draw(next.seed, DETAIL + n), 0)) * UNIT;
      const share = place * points - point;
      detail += (from + (to - from) * (isStraight ? share : share * share * (3 - 2 * share)) - 0.5) * octaves[n + 1];
    }
    // The detail dies away towards 0 and 1, and so never leaves that range.
    this.level = level + 4 * level * (1 - level) * detail;
  }

  /** A cell is a row of buildings. The first is its valley, and the middle one its summit. */
  private findRoof(): void {
    const { here } = this;
    const { roughness } = this.options;
    const along = this.place * LOTS;
    let lot = 0;
    let left = 0;
    let right = 0;
    for (; ; lot++) {
      left = right;
      right = lot === LOTS - 1 ? LOTS : lot + 0.7 + 0.6 * draw(draw(here.seed, BUILDING + lot), 0) * UNIT;
      if (along < right || lot === LOTS - 1) break;
    }
    const seed = draw(here.seed, BUILDING + lot);
    const share = lot === 0 ? 0 : lot === LOTS >> 1 ? 1 : 0.12 + 0.68 * draw(seed, 1) * UNIT;
    // This goes from 0 in the middle of the roof to 1 at its walls.
    const outwards = Math.abs((2 * (along - left)) / (right - left) - 1);
    const hasSetback = draw(seed, 2) * UNIT < roughness && outwards > 0.45 + 0.3 * draw(seed, 3) * UNIT;
    const hasMast = lot > 0 && draw(seed, 4) * UNIT < 0.6 * roughness && outwards > 0.06;
    const roof = here.valley + (here.summit - here.valley) * share;
    this.level = Math.max(0, roof - (hasSetback ? 0.07 : 0) - (hasMast ? 0.1 : 0));
  }
}
