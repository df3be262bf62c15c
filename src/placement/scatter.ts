import type { Edges, Point } from '../math/geometry.js';
import { draw, drawFar } from '../math/random.js';
import type { Cover } from './cells.js';
import { extentOf, type Placement } from './placement.js';
import { DRAW_OWN, Picker, type Place, reachOf, type Template } from './template.js';

/** An endless field with one piece in each cell of a grid. */
export class Scatter implements Placement {
  readonly width: number;
  readonly height: number;
  readonly extent: number;
  private readonly reach: Edges;
  private readonly picker: Picker;
  private readonly spacingX: number;
  private readonly spacingY: number;
  private readonly jitterStep: number;
  private readonly firstCol: number;
  private readonly firstRow: number;
  /** Cells come column by column, so the column's seed is kept. */
  private col = NaN;
  private colSeed = 0;

  constructor(
    private readonly templates: readonly Template[],
    private readonly seed: number,
    spacing: Point,
    jitter: number,
    private readonly bounds: Edges,
  ) {
    this.jitterStep = jitter / 0x8000;
    this.spacingX = spacing.x;
    this.spacingY = spacing.y;
    this.firstCol = Math.floor(bounds.left / spacing.x);
    this.firstRow = Math.floor(bounds.top / spacing.y);
    this.picker = new Picker(templates);
    const reach = reachOf(templates);
    this.width = reach.right - reach.left;
    this.height = reach.bottom - reach.top;
    reach.right += jitter * spacing.x;
    reach.bottom += jitter * spacing.y;
    this.reach = reach;
    this.extent = extentOf(reach);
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
    const { bounds, templates } = this;
    if (place.col !== this.col) {
      this.col = place.col;
      this.colSeed = drawFar(this.seed, place.col);
    }
    const seed = drawFar(this.colSeed, place.row);
    // The seed is random itself, and gives each axis 15 bits.
    const x = (place.col + this.jitterStep * (seed >> 15)) * this.spacingX;
    const y = (place.row + this.jitterStep * (seed & 0x7fff)) * this.spacingY;
    if (x < bounds.left || x >= bounds.right || y < bounds.top || y >= bounds.bottom) return false;
    place.x = x;
    place.y = y;
    place.fill(templates[templates.length > 1 ? this.picker.pick(draw(seed, DRAW_OWN)) : 0], seed, seed);
    return true;
  }
}
