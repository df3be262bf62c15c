import type { Pane } from '../../layers/pane.js';
import { X, Y } from '../../placement/template.js';
import { RankRoster } from './fixed.js';
import { ListRoster } from './list.js';
import { RingRoster } from './ring.js';
import type { Roster } from './slots.js';

/** Up to this many pieces, sorting a list costs less than a faster roster's empty slots and extra draw calls. */
const FEW = 256;
const MOST_LANES = 8;

/** Whether a list has come to hold so many pieces that another roster would do better. */
export function hasOutgrownList(pane: Pane): boolean {
  return pane.roster instanceof ListRoster && suitsFixedSlots(pane);
}

function suitsFixedSlots({ layer, demand, wanted, state }: Pane): boolean {
  const { group, levels } = layer;
  if (layer.loose || wanted.empty) return false;
  if (!group) return levels.length === 1 || (levels.length <= MOST_LANES && demand > FEW);
  const overlapsItself = group.width > (group.periodX || Infinity) || group.height > (group.periodY || Infinity);
  return demand > FEW && demand <= state.maxPieces && !overlapsItself;
}

/** A new, empty roster that admits the pane's wanted cells. */
export function createRoster(pane: Pane): Roster {
  const { layer, wanted, state } = pane;
  const { Sprite } = state.components;
  if (!suitsFixedSlots(pane)) return new ListRoster(state.ledger, Sprite);
  const { group } = layer;
  if (group)
    return new RankRoster(state.ledger, Sprite, group, group.mostCopies(wanted, X), group.mostCopies(wanted, Y));
  // A view's width in cells wavers by one. A ring that was outgrown all the same is being zoomed out of: leave more room.
  const slack = pane.roster instanceof RingRoster ? 1.2 : 1;
  const roomFor = (cells: number): number => Math.floor(cells * slack) + 1;
  const ring = new RingRoster(
    Sprite,
    layer.levels,
    roomFor(wanted.col1 - wanted.col0),
    roomFor(wanted.row1 - wanted.row0),
  );
  ring.admit(wanted);
  return ring;
}
