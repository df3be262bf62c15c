import type { Engine } from '../ecs/engine.js';
import type { OptionalSystem } from '../ecs/phases.js';
import { Rows } from '../math/lists.js';
import { touch } from './changes.js';
import { Pieces } from './pieces.js';
import type { Pool } from './pool.js';

const ENTITY = 0;
const BIRTH = 1;
const LAST_X = 2;
const LAST_Y = 3;

/** Notices when the host has written the Position of one of its own pieces. */
export class OwnPieceSystem implements OptionalSystem {
  readonly order = 0;
  private readonly pieces: Pieces;
  private readonly rows = new Rows(4);

  constructor(engine: Engine) {
    this.pieces = engine.use(Pieces);
    engine.beforeRender.add(this);
  }

  watch(eid: number): void {
    const row = this.rows.add();
    this.rows.values.set([eid, this.pieces.records.birth[eid], NaN, NaN], row);
  }

  run(): void {
    const { pieces, rows } = this;
    const { Position } = pieces.components;
    const { values } = rows;
    for (let row = rows.end - rows.stride; row >= 0; row -= rows.stride) {
      const eid = values[row + ENTITY] | 0;
      if (pieces.records.birth[eid] !== values[row + BIRTH]) rows.remove(row);
      else if (values[row + LAST_X] !== Position.x[eid] || values[row + LAST_Y] !== Position.y[eid]) {
        values[row + LAST_X] = Position.x[eid];
        values[row + LAST_Y] = Position.y[eid];
        touch(pieces.poolOfLive(eid) as Pool, eid);
      }
    }
  }
}
