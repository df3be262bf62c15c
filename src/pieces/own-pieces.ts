import { Rows } from '../math/lists.js';
import type { Feature, State } from '../world/engine.js';
import { touch } from './sharing.js';

const ENTITY = 0;
const BIRTH = 1;
const X = 2;
const Y = 3;

/** Notices when the host has written the Position of one of its own pieces. */
export class OwnPieceSystem implements Feature {
  static readonly phase = 'beforeRender';
  static readonly order = 0;
  private readonly rows = new Rows(4);

  constructor(private readonly state: State) {}

  watch(eid: number): void {
    const row = this.rows.add();
    this.rows.values.set([eid, this.state.ledger.birth[eid], NaN, NaN], row);
  }

  run(): void {
    const { state, rows } = this;
    const { Position } = state.components;
    const { values } = rows;
    for (let row = rows.end - rows.stride; row >= 0; row -= rows.stride) {
      const eid = values[row + ENTITY] | 0;
      if (state.ledger.birth[eid] !== values[row + BIRTH]) rows.remove(row);
      else if (values[row + X] !== Position.x[eid] || values[row + Y] !== Position.y[eid]) {
        values[row + X] = Position.x[eid];
        values[row + Y] = Position.y[eid];
        const layer = state.layers.get(state.ledger.layer[eid]);
        if (layer) touch(state, layer, eid);
      }
    }
  }
}
