import { Box, type Edges } from '../../math/geometry.js';
import type { BoxVisitor } from '../../scene/inspect/boxes.js';
import type { FieldBatch } from './batch.js';
import { STRANDS } from './field.js';
import { AT } from './shader.js';

/* The sums of the vertex shader in `shader.ts`, on the CPU, for `visiblePieces`, picking and rays. */

function scramble(given: number): number {
  let h = Math.imul(given ^ (given >>> 16), 569420461);
  h = Math.imul(h ^ (h >>> 15), 1935289751);
  return h ^ (h >>> 15);
}

const hashOf = (salt: number, column: number, row: number, level: number): number =>
  scramble((((column & 65535) | (row << 16)) ^ salt) + Math.imul(level, 461845907));

const twoRolls = (h: number): number[] => [((h & 65535) + 0.5) / 65536, ((h >>> 16) + 0.5) / 65536];

function pickFour(values: Float64Array, h: number, n: number): number[] {
  const own = scramble(h + 2 + n);
  return [0, 1, 2, 3].map((i) => {
    const least = values[AT.uRanges + 8 * n + i];
    return least + ((values[AT.uRanges + 8 * n + 4 + i] - least) * (((own >> (8 * i)) & 255) + 0.5)) / 256;
  });
}

/** A piece's point in layer px from the view's centre, and the hash that decides all else about it. */
interface Found {
  x: number;
  y: number;
  hash: number;
}

/** The piece in one of a strand's cells in view, unless thinning has dropped it. */
function pieceIn(values: Float64Array, strand: number, across: number, down: number): Found | undefined {
  const at = AT.uStrands + 8 * strand;
  const salt = scramble(values[AT.uShares + 3] * STRANDS + strand);
  const level = values[AT.uGrid + 3];
  let side = values[AT.uGrid + 2];
  let [column, row] = [values[at + 2] + across, values[at + 3] + down];
  let [x, y] = [values[at] + across * side, values[at + 1] + down * side];
  const isHeir = (hashOf(salt, column >> 1, row >> 1, level + 1) & 3) === (column & 1) + 2 * (row & 1);
  if (!isHeir && twoRolls(hashOf(salt, column, row, -1 - level))[0] > values[AT.uShares + 1]) return undefined;
  for (let n = level; n > 0; n--) {
    const part = hashOf(salt, column, row, n) & 3;
    side /= 2;
    [x, y] = [x + (part & 1) * side, y + (part >> 1) * side];
    [column, row] = [(column & 65535) * 2 + (part & 1), (row & 65535) * 2 + (part >> 1)];
  }
  const hash = hashOf(salt, column, row, 0);
  const [right, below] = twoRolls(hash);
  return { x: x + right * side, y: y + below * side, hash };
}

/** Whether the layer's density and zone keep a piece. */
function isKept(values: Float64Array, { x, y, hash }: Found, nearness: number): boolean {
  const [forDensity, forZone] = twoRolls(scramble(hash + 1));
  const depths = [x, y].map((point, axis) => {
    const [from, to, period] = [AT.uZone, AT.uZone + 2, AT.uZoneScale + 2].map((at) => values[at + axis]);
    let inWorld = (point * values[AT.uZoneScale + axis]) / nearness;
    inWorld -= Math.floor((inWorld - (from + to) / 2) / Math.max(period, 1) + 0.5) * period;
    return Math.min(inWorld - from, to - inWorld);
  });
  return forDensity <= values[AT.uShares] && (forZone - 0.5) * values[AT.uShares + 2] <= Math.min(...depths);
}

/** Visits a field's pieces in draw order. Those that are not `near` may be left out. */
export function visitField(batch: FieldBatch, visitor: BoxVisitor, near: Edges = batch.pane.view): void {
  if (batch.count() === 0) return;
  batch.update();
  const { values, field, pane } = batch;
  const { centerX, centerY } = pane.view;
  const { anchorX, anchorY, pivotX, pivotY, tint, blend } = field.template;
  const box = Object.assign(new Box(), { anchorX, anchorY, pivotX, pivotY });
  const looks = { image: batch.image, tint, blend };
  const [columns, rows] = [values[AT.uGrid], values[AT.uGrid + 1]];
  for (let strand = 0; strand < STRANDS; strand++) {
    const [nearness, angle, turns] = values.subarray(AT.uStrands + 8 * strand + 4);
    for (let index = 0; index < columns * rows; index++) {
      const piece = pieceIn(values, strand, index % columns, Math.floor(index / columns));
      if (!piece) continue;
      const [x, y] = [centerX + piece.x, centerY + piece.y];
      const away = Math.max(near.left - x, x - near.right, near.top - y, y - near.bottom);
      if (away > field.reach || !isKept(values, piece, nearness)) continue;
      const [shape, look, wave, rest] = [0, 1, 2, 3].map((n) => pickFour(values, piece.hash, n));
      const swing = Math.sin(2 * Math.PI * (turns + rest[1]));
      const scale = Math.max(shape[2] + wave[3] * swing, 0) * nearness;
      box.x = x + wave[0] * swing * nearness;
      box.y = y + wave[1] * swing * nearness;
      box.width = shape[0] * look[0] * scale;
      box.height = shape[1] * look[1] * scale;
      box.rotation = shape[3] + look[3] + angle + wave[2] * swing;
      box.settle();
      const opacity = Math.max(0, Math.min(look[2] + rest[0] * swing, 1));
      visitor(box, pane.layer.entity, rest[2] > 0, rest[3] > 0, opacity, looks);
    }
  }
}
