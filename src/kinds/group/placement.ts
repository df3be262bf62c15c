import { Bounds, Box, type Edges, widen } from '../../math/geometry.js';
import { draw } from '../../math/random.js';
import type { PlaceName } from '../../pieces/place-set.js';
import { type Cells, type Cover, FARTHEST } from '../../pieces/placement/cells.js';
import { Placement, type Visitor } from '../../pieces/placement/placement.js';
import { enclosePlace, Place, type Template, X, Y } from '../../pieces/placement/template.js';

/** A group is searched again only when the view crosses a line of this grid, px. */
const GROUP_CELL = 64;

interface Node {
  bounds: Bounds;
  /** A leaf's piece. */
  rank: number;
  children: [Node, Node] | null;
}

/** Pieces placed by hand, optionally repeated. A piece belongs to every cell that it overlaps. */
export class Group extends Placement {
  override readonly onePerCell = false;
  /** Indices into the templates, in draw order. */
  private readonly order: readonly number[];
  /** Indices into the templates, by the position that the config gives them. Made on first use. */
  private byPosition: Map<string, number[]> | undefined;
  private readonly leaves: Node[];
  /** A bounding volume hierarchy, so that a search skips the pieces that are far away. */
  private readonly root: Node;
  /** Output of `findCopies`: the first copy and how many, on each axis. */
  private col = 0;
  private row = 0;
  private cols = 0;
  private rows = 0;

  constructor(
    private readonly templates: readonly Template[],
    private readonly seed: number,
  ) {
    super();
    this.order = templates.map((_, i) => i).sort((a, b) => templates[a].zIndex - templates[b].zIndex);
    const [place, box] = [new Place(), new Box()];
    this.leaves = this.order.map((_, rank) => {
      place.rank = rank;
      this.resolve(place);
      const bounds = new Bounds();
      enclosePlace(place, box, bounds);
      widen(bounds, place.template.sway);
      return { bounds, rank, children: null };
    });
    for (const { bounds } of this.leaves) {
      this.width = Math.max(this.width, bounds.right - bounds.left);
      this.height = Math.max(this.height, bounds.bottom - bounds.top);
    }
    this.extent = Math.max(this.width, this.height) + GROUP_CELL;
    this.root = buildTree(this.leaves.slice());
  }

  override entryAt(place: Place): number {
    return this.order[place.rank];
  }

  /** Editing the list can change a piece's index, so the key is the piece's position plus its image. */
  override keyOf([entry]: PlaceName): string {
    if (!this.templates[entry]) return '';
    const position = positionOf(this.templates[entry]);
    const there = this.entriesAt(position);
    const image = this.imageOf(entry);
    const twins = there.filter((other) => this.imageOf(other) === image);
    return JSON.stringify([position, image, twins.indexOf(entry), there.length]);
  }

  override findByKey(key: string, [, col, row]: PlaceName): PlaceName | undefined {
    const [position, image, nth, count] = JSON.parse(key) as [string, string, number, number];
    const there = this.entriesAt(position);
    // A piece that is alone at its position matches even if its image has changed.
    const entry = count === 1 && there.length === 1 ? there[0] : there.filter((n) => this.imageOf(n) === image)[nth];
    return entry === undefined ? undefined : [entry, col, row];
  }

  private imageOf(entry: number): string {
    const { image, frames } = this.templates[entry].options ?? {};
    return image ?? frames?.[0] ?? '';
  }

  private entriesAt(position: string): number[] {
    if (!this.byPosition) {
      this.byPosition = new Map();
      for (const [entry, key] of this.templates.map(positionOf).entries()) {
        if (!this.byPosition.get(key)?.push(entry)) this.byPosition.set(key, [entry]);
      }
    }
    return this.byPosition.get(position) ?? [];
  }

  cover(area: Edges, cover: Cover): boolean {
    cover.col0 = Math.floor(area.left / GROUP_CELL);
    cover.row0 = Math.floor(area.top / GROUP_CELL);
    cover.col1 = Math.ceil(area.right / GROUP_CELL);
    cover.row1 = Math.ceil(area.bottom / GROUP_CELL);
    cover.tidy();
    return true;
  }

  resolve(place: Place): boolean {
    const index = this.order[place.rank];
    const seed = draw(this.seed, index);
    place.x = place.col * this.periodX;
    place.y = place.row * this.periodY;
    place.fill(this.templates[index], seed, seed);
    return true;
  }

  override touches(place: Place, cells: Cells): boolean {
    if (!this.findCopies(this.leaves[place.rank].bounds, cells)) return false;
    const col = place.col - this.col;
    const row = place.row - this.row;
    return col >= 0 && col < this.cols && row >= 0 && row < this.rows;
  }

  override countAtMost(cells: Cells): number {
    return cells.empty ? 0 : this.leaves.length * this.maxCopies(cells, X) * this.maxCopies(cells, Y);
  }

  /** The most copies of one piece that the cells can overlap on an axis. */
  private maxCopies(cells: Cells, axis: number): number {
    const period = axis === X ? this.periodX : this.periodY;
    const span = (axis === X ? cells.col1 - cells.col0 : cells.row1 - cells.row0) * GROUP_CELL;
    return period === 0 ? 1 : Math.floor((span + (axis === X ? this.width : this.height)) / period) + 1;
  }

  override count(cells: Cells, node: Node = this.root): number {
    if (!this.findCopies(node.bounds, cells)) return 0;
    const { children } = node;
    return children ? this.count(cells, children[0]) + this.count(cells, children[1]) : this.cols * this.rows;
  }

  override visit<T>(cells: Cells, place: Place, context: T, visitor: Visitor<T>, node: Node = this.root): boolean {
    if (!this.findCopies(node.bounds, cells)) return true;
    const { children } = node;
    if (children) {
      return (
        this.visit(cells, place, context, visitor, children[0]) &&
        this.visit(cells, place, context, visitor, children[1])
      );
    }
    const { col, row, cols, rows } = this;
    for (let i = 0; i < cols; i++) {
      for (let j = 0; j < rows; j++) {
        place.rank = node.rank;
        place.col = col + i;
        place.row = row + j;
        if (!visitor(context, place)) return false;
      }
    }
    return true;
  }

  private findCopies(bounds: Edges, cells: Cells): boolean {
    const { periodX, periodY } = this;
    // A copy overlaps the cells if its shift lies strictly between these limits.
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

function positionOf({ options }: Template): string {
  return `${options?.x};${options?.y}`;
}

/** Splits the pieces in half along the longer side of their bounds, recursively. */
function buildTree(leaves: Node[]): Node {
  if (leaves.length === 1) return leaves[0];
  const bounds = new Bounds();
  for (const leaf of leaves) bounds.include(leaf.bounds);
  const wide = bounds.right - bounds.left > bounds.bottom - bounds.top;
  leaves.sort((a, b) => (wide ? a.bounds.left - b.bounds.left : a.bounds.top - b.bounds.top));
  const rest = leaves.splice(leaves.length >> 1);
  return { bounds, rank: 0, children: [buildTree(leaves), buildTree(rest)] };
}
