import { grown, type TypedArray } from '../../math/lists.js';
import type { Movers } from '../../motion/movers.js';

/**
 * The numbers of an emitter's pieces, in columns. An entity keeps its row from one life to the next, so that the rows
 * stay in the order of the entities and a pass reads all its arrays front to back.
 */
export class FlightTable {
  end = 0;
  live = 0;
  /** Negative while the entity is not in flight. */
  entity = new Int32Array(0);
  velocityX = new Float64Array(0);
  velocityY = new Float64Array(0);
  /** Its Position as the last pass left it, which tells of the host's writes. */
  lastX = new Float64Array(0);
  lastY = new Float64Array(0);
  /** The time from which it needs a closer look even though it is in view. */
  due = new Float64Array(0);
  accelerationX = new Float64Array(0);
  accelerationY = new Float64Array(0);
  spin = new Float64Array(0);
  lastRotation = new Float64Array(0);
  /** Times: of its birth, of its end, and by which it is packed anew, before the shader's floats grow coarse. */
  born = new Float64Array(0);
  dies = new Float64Array(0);
  renewal = new Float64Array(0);
  /** 1 once it has been in view. */
  seen = new Uint8Array(0);

  constructor(private readonly movers: Movers) {}

  /** -1 for an entity that is not in flight here. */
  rowOf(eid: number): number {
    const row = this.movers.row[eid];
    return row < this.end && this.entity[row] === eid ? row : -1;
  }

  add(eid: number): number {
    let row = this.movers.row[eid];
    if (!(row < this.end && this.entity[row] === -eid)) {
      if (this.end === this.entity.length) this.grow();
      row = this.movers.row[eid] = this.end++;
    }
    this.entity[row] = eid;
    this.live++;
    return row;
  }

  remove(eid: number): void {
    const row = this.rowOf(eid);
    if (row < 0) return;
    this.entity[row] = -eid;
    this.live--;
  }

  /** Closes up the rows once most are idle. */
  tidy(): void {
    if (this.end > 4 * this.live + 256) this.closeUp();
  }

  private closeUp(): void {
    const columns = Object.values(this).filter(ArrayBuffer.isView) as TypedArray[];
    let kept = 0;
    for (let row = 0; row < this.end; row++) {
      if (this.entity[row] < 0) continue;
      this.movers.row[this.entity[row]] = kept;
      for (const column of columns) column[kept] = column[row];
      kept++;
    }
    this.end = kept;
  }

  private grow(): void {
    for (const [name, column] of Object.entries(this)) {
      if (ArrayBuffer.isView(column)) Object.assign(this, { [name]: grown(column as TypedArray, 2 * this.end + 16) });
    }
  }
}
