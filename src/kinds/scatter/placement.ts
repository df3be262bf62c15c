import { Bounds, Box, type Edges, type Point, widen } from '../../math/geometry.js';
import { draw, drawFar } from '../../math/random.js';
import type { Cover } from '../../pieces/placement/cells.js';
import { extentOf, Placement } from '../../pieces/placement/placement.js';
import { DRAW_OWN, enclosePlace, Picker, type Place, reachOf, type Template } from '../../pieces/placement/template.js';

export interface ScatterRules {
  spacing: Point;
  jitter: number;
  bounds: Edges;
  /** If given, each piece stays inside its own cell and leaves this gap in the cell. */
  apart?: Point;
}

/** An endless field with one piece in each cell of a grid. */
export class Scatter extends Placement {
  private readonly reach = new Bounds();
  private readonly picker: Picker;
  private readonly bounds: Edges;
  private readonly apart: Point | null;
  private readonly jitterStep: number;
  private spacingX = 0;
  private spacingY = 0;
  /** How many cells a period has, or 0. */
  private cols = 0;
  private rows = 0;
  private firstCol = 0;
  private firstRow = 0;
  /** Cells are visited column by column, so the column's seed is cached. */
  private col = NaN;
  private colSeed = 0;
  private readonly box = new Box();
  private readonly taken = new Bounds();

  constructor(
    private readonly templates: readonly Template[],
    private readonly seed: number,
    private readonly rules: ScatterRules,
  ) {
    super();
    const reach = reachOf(templates);
    this.bounds = rules.bounds;
    this.apart = rules.apart ?? null;
    this.jitterStep = rules.jitter / 0x8000;
    this.picker = new Picker(templates);
    this.width = reach.right - reach.left;
    this.height = reach.bottom - reach.top;
    this.repeat(0, 0);
  }

  /** A period holds a whole number of cells, which stretch to fill it. */
  override repeat(x: number, y: number): void {
    const { bounds, apart } = this;
    const { spacing, jitter } = this.rules;
    const round = apart ? Math.floor : Math.round;
    super.repeat(x, y);
    this.cols = x && Math.max(1, round(x / spacing.x));
    this.rows = y && Math.max(1, round(y / spacing.y));
    this.spacingX = x ? x / this.cols : spacing.x;
    this.spacingY = y ? y / this.rows : spacing.y;
    this.firstCol = Math.floor(bounds.left / this.spacingX);
    this.firstRow = Math.floor(bounds.top / this.spacingY);
    this.col = NaN;
    const { left, top, right, bottom } = reachOf(this.templates);
    const [width, height] = [Math.max(this.spacingX, spacing.x), Math.max(this.spacingY, spacing.y)];
    const sway = this.templates.reduce((most, template) => Math.max(most, template.sway), 0);
    Object.assign(
      this.reach,
      apart
        ? widen({ left: 0, top: 0, right: width - apart.x, bottom: height - apart.y }, sway)
        : { left, top, right: right + jitter * this.spacingX, bottom: bottom + jitter * this.spacingY },
    );
    this.extent = extentOf(this.reach);
  }

  cover(area: Edges, cover: Cover): boolean {
    const { reach, bounds, spacingX, spacingY } = this;
    if (cover.isFor(area)) return false;
    cover.col0 = Math.max(Math.floor((area.left - reach.right) / spacingX) + 1, this.firstCol);
    cover.row0 = Math.max(Math.floor((area.top - reach.bottom) / spacingY) + 1, this.firstRow);
    cover.col1 = Math.ceil(Math.min(area.right - reach.left, bounds.right) / spacingX);
    cover.row1 = Math.ceil(Math.min(area.bottom - reach.top, bounds.bottom) / spacingY);
    cover.tidy();
    return true;
  }

  resolve(place: Place): boolean {
    const { bounds, templates, cols, rows } = this;
    if (place.col !== this.col) {
      this.col = place.col;
      this.colSeed = drawFar(this.seed, cols === 0 ? place.col : place.col - Math.floor(place.col / cols) * cols);
    }
    const seed = drawFar(this.colSeed, rows === 0 ? place.row : place.row - Math.floor(place.row / rows) * rows);
    // The 30 random bits of the seed give 15 bits of jitter to each axis.
    const x = (place.col + this.jitterStep * (seed >> 15)) * this.spacingX;
    const y = (place.row + this.jitterStep * (seed & 0x7fff)) * this.spacingY;
    if (x < bounds.left || x >= bounds.right || y < bounds.top || y >= bounds.bottom) return false;
    place.x = x;
    place.y = y;
    place.fill(templates[templates.length > 1 ? this.picker.pick(draw(seed, DRAW_OWN)) : 0], seed, seed);
    if (this.apart !== null) this.keepInCell(place, this.apart);
    return true;
  }

  /** Jitters the piece's box within the room that its cell has left. */
  private keepInCell(place: Place, gap: Point): void {
    const { taken, spacingX, spacingY, jitterStep } = this;
    enclosePlace(place, this.box, taken);
    const roomX = Math.max(0, spacingX - gap.x - (taken.right - taken.left));
    const roomY = Math.max(0, spacingY - gap.y - (taken.bottom - taken.top));
    place.x = place.col * spacingX + jitterStep * (place.seed >> 15) * roomX - taken.left;
    place.y = place.row * spacingY + jitterStep * (place.seed & 0x7fff) * roomY - taken.top;
  }
}
