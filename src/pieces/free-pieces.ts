import { grown } from '../math/lists.js';
import { type Comparer, mergeSort } from '../math/sort.js';
import type { Pool } from './pool.js';

/** A pool's free pieces in draw order: by zIndex, and then by birth. In each pane, their quads follow the scenery's. */
export class FreePieces implements Comparer {
  /** The pieces' entities. A removed piece leaves a 0 until `settle` closes the gap. */
  owners = new Int32Array(0);
  /** The number of pieces, and the length of the part of `owners` that is in use. */
  count = 0;
  private end = 0;
  private spare = new Int32Array(0);
  private isSettled = true;

  constructor(private readonly pool: Pool) {}

  /** In order of birth. */
  list(): number[] {
    const { col } = this.pool.pieces.records;
    return [...this.owners.subarray(0, this.end)].filter(Boolean).sort((a, b) => col[a] - col[b]);
  }

  add(eid: number): void {
    const { origins } = this.pool.pieces;
    if (this.end === this.owners.length) this.settle();
    if (this.end === this.owners.length) {
      this.owners = grown(this.owners, 16 + 2 * this.end);
      this.spare = new Int32Array(this.owners.length);
    }
    origins.index[eid] = this.end;
    origins.fade[eid] = 1;
    this.owners[this.end++] = eid;
    this.count++;
    this.touch(eid);
  }

  remove(eid: number): void {
    this.touch(eid);
    this.owners[this.pool.pieces.origins.index[eid]] = 0;
    this.count--;
  }

  /** Marks a piece for repacking, and for sorting in case its zIndex has changed. */
  touch(eid: number): void {
    const index = this.pool.pieces.origins.index[eid];
    this.markStale(index, index + 1);
    this.isSettled = false;
  }

  touchAll(): void {
    if (this.end === 0) return;
    this.markStale(0, this.end);
    this.isSettled = false;
  }

  /** Marks the pieces whose Position has changed for repacking. */
  markMoved(): void {
    const { owners, end } = this;
    const { origins, components } = this.pool.pieces;
    const { lastX, lastY } = origins;
    const { x, y } = components.Position;
    for (let index = 0; index < end; index++) {
      const eid = owners[index];
      if (eid === 0 || (x[eid] === lastX[eid] && y[eid] === lastY[eid])) continue;
      lastX[eid] = x[eid];
      lastY[eid] = y[eid];
      this.markStale(index, index + 1);
    }
  }

  /** Closes the gaps and sorts, so that the first `count` of `owners` are the pieces in draw order. */
  settle(): void {
    if (this.isSettled) return;
    const { owners, end } = this;
    const { index } = this.pool.pieces.origins;
    let kept = 0;
    for (let i = 0; i < end; i++) if (owners[i] !== 0) owners[kept++] = owners[i];
    owners.fill(0, kept, end);
    mergeSort(owners, this.spare, 0, kept, this);
    let firstMoved = -1;
    for (let i = 0; i < kept; i++) {
      if (firstMoved < 0 && index[owners[i]] !== i) firstMoved = i;
      index[owners[i]] = i;
    }
    if (firstMoved >= 0) this.markStale(firstMoved, kept);
    this.end = kept;
    this.isSettled = true;
  }

  isBefore(a: number, b: number): boolean {
    const { components, records } = this.pool.pieces;
    const { zIndex } = components.Sprite;
    return (zIndex[a] - zIndex[b] || records.col[a] - records.col[b]) < 0;
  }

  private markStale(first: number, end: number): void {
    const { panes } = this.pool;
    for (let i = 0; i < panes.length; i++) {
      const base = panes[i].slots.owners.length;
      panes[i].markStale(base + first, base + end);
    }
  }
}
