import { Bounds, Box, type Edges, type Point } from '../math/geometry.js';
import { draw } from '../math/random.js';
import { type Cells, type Cover, FARTHEST } from './cells.js';
import type { Placement, Visitor } from './placement.js';
import { ROTATION, Spot, sideOf, type Template, X, Y } from './template.js';

/** A group is searched again only when the view crosses a line of this grid, px. */
const GROUP_CELL = 64;

interface Node {
  bounds: Bounds;
  /** A leaf's piece. */
  rank: number;
  children: [Node, Node] | null;
}

/** Pieces placed by hand, optionally repeated. A piece belongs to every cell that it overlaps. */
export class Group implements Placement {
  readonly width: number = 0;
  readonly height: number = 0;
  readonly extent: number;
  readonly periodX: number;
  readonly periodY: number;
  /** Indices into the templates, in draw order. */
  private readonly order: number[];
  private readonly leaves: Node[];
  /** A tree of bounding boxes, so that a search costs what it finds. */
  private readonly root: Node;
  /** Output of `findCopies`: the first copy and how many, on each axis. */
  private col = 0;
  private row = 0;
  private cols = 0;
  private rows = 0;

  constructor(
    private readonly templates: readonly Template[],
    private readonly seed: number,
    period: Point,
  ) {
    this.periodX = period.x;
    this.periodY = period.y;
    this.order = templates.map((_, i) => i).sort((a, b) => templates[a].zIndex - templates[b].zIndex);
    const spot = new Spot();
    this.leaves = this.order.map((_, rank) => {
      spot.rank = rank;
      this.place(spot);
      return { bounds: boundsOf(spot), rank, children: null };
    });
    for (const { bounds } of this.leaves) {
      this.width = Math.max(this.width, bounds.right - bounds.left);
      this.height = Math.max(this.height, bounds.bottom - bounds.top);
    }
    this.extent = Math.max(this.width, this.height) + GROUP_CELL;
    this.root = buildTree(this.leaves.slice());
  }

  get size(): number {
    return this.leaves.length;
  }

  cover(area: Edges, cover: Cover): boolean {
    cover.col0 = Math.floor(area.left / GROUP_CELL);
    cover.row0 = Math.floor(area.top / GROUP_CELL);
    cover.col1 = Math.ceil(area.right / GROUP_CELL);
    cover.row1 = Math.ceil(area.bottom / GROUP_CELL);
    cover.tidy();
    return true;
  }

  place(spot: Spot): boolean {
    const index = this.order[spot.rank];
    const seed = draw(this.seed, index);
    spot.x = spot.col * this.periodX;
    spot.y = spot.row * this.periodY;
    spot.fill(this.templates[index], seed, seed);
    return true;
  }

  /** Whether the piece at the spot's place overlaps the cells. */
  touches(spot: Spot, cells: Cells): boolean {
    if (!this.findCopies(this.leaves[spot.rank].bounds, cells)) return false;
    const col = spot.col - this.col;
    const row = spot.row - this.row;
    return col >= 0 && col < this.cols && row >= 0 && row < this.rows;
  }

  /** The most copies of one piece that the cells can overlap on an axis. */
  mostCopies(cells: Cells, axis: number): number {
    const period = axis === X ? this.periodX : this.periodY;
    const span = (axis === X ? cells.col1 - cells.col0 : cells.row1 - cells.row0) * GROUP_CELL;
    return period === 0 ? 1 : Math.floor((span + (axis === X ? this.width : this.height)) / period) + 1;
  }

  /** Exactly how many pieces overlap the cells, without visiting their copies. */
  count(cells: Cells, node: Node = this.root): number {
    if (!this.findCopies(node.bounds, cells)) return 0;
    const { children } = node;
    return children ? this.count(cells, children[0]) + this.count(cells, children[1]) : this.cols * this.rows;
  }

  visit<T>(cells: Cells, spot: Spot, context: T, visitor: Visitor<T>, node: Node = this.root): boolean {
    if (!this.findCopies(node.bounds, cells)) return true;
    const { children } = node;
    if (children) {
      return (
        this.visit(cells, spot, context, visitor, children[0]) && this.visit(cells, spot, context, visitor, children[1])
      );
    }
    const { col, row, cols, rows } = this;
    for (let i = 0; i < cols; i++) {
      for (let j = 0; j < rows; j++) {
        spot.rank = node.rank;
        spot.col = col + i;
        spot.row = row + j;
        if (!visitor(context, spot)) return false;
      }
    }
    return true;
  }

  private findCopies(bounds: Edges, cells: Cells): boolean {
    const { periodX, periodY } = this;
    // A copy overlaps if its shift lies strictly between these.
    const left = cells.col0 * GROUP_CELL - bounds.right;
    const right = cells.col1 * GROUP_CELL - bounds.left;
    const top = cells.row0 * GROUP_CELL - bounds.bottom;
    const bottom = cells.row1 * GROUP_CELL - bounds.top;
    this.col = periodX > 0 ? Math.max(Math.floor(left / periodX) + 1, -FARTHEST) : 0;
    this.row = periodY > 0 ? Math.max(Math.floor(top / periodY) + 1, -FARTHEST) : 0;
    this.cols = periodX > 0 ? Math.min(Math.ceil(right / periodX), FARTHEST) - this.col : left < 0 && right > 0 ? 1 : 0;
    this.rows =
      periodY > 0 ? Math.min(Math.ceil(bottom / periodY), FARTHEST) - this.row : top < 0 && bottom > 0 ? 1 : 0;
    return this.cols > 0 && this.rows > 0 && !cells.empty;
  }
}

function boundsOf({ values, template }: Spot): Bounds {
  const box = new Box();
  box.x = values[X];
  box.y = values[Y];
  box.width = sideOf(values, X);
  box.height = sideOf(values, Y);
  box.rotation = values[ROTATION];
  box.anchorX = template.anchorX;
  box.anchorY = template.anchorY;
  box.pivotX = template.pivotX;
  box.pivotY = template.pivotY;
  box.settle();
  const bounds = new Bounds();
  box.enclose(bounds);
  return bounds;
}

/** Halves the pieces along the longer side of their bounds, again and again. */
function buildTree(leaves: Node[]): Node {
  if (leaves.length === 1) return leaves[0];
  const bounds = new Bounds();
  for (const leaf of leaves) bounds.include(leaf.bounds);
  const wide = bounds.right - bounds.left > bounds.bottom - bounds.top;
  leaves.sort((a, b) => (wide ? a.bounds.left - b.bounds.left : a.bounds.top - b.bounds.top));
  const rest = leaves.splice(leaves.length >> 1);
  return { bounds, rank: 0, children: [buildTree(leaves), buildTree(rest)] };
}
