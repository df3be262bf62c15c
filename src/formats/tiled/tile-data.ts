import { Gunzip, Unzlib } from 'fflate';
import { ParallaxError, quote } from '../../config/errors.js';
import { fromBase64 } from '../reading/base64.js';
import type { TiledNode } from './node.js';

/** Bytes to inflate at a time, so that a zip bomb is caught before it takes much memory. */
const SLICE = 4096;

/**
 * The tiles of a layer or of one of its chunks, row by row.
 * @param layer has the encoding and the compression
 */
export function tilesOf(holder: TiledNode, layer: TiledNode, count: number): Uint32Array {
  const data = holder.values.get('data');
  const encoding = layer.text('encoding').toLowerCase();
  const tiles =
    typeof data !== 'string' || encoding !== 'base64'
      ? fromNumbers(holder, data)
      : fromBytes(holder, layer, data, count);
  if (tiles.length === 0 || tiles.length === count) return tiles;
  throw holder.fail(
    'data',
    `it has ${tiles.length} tiles where its size needs ${count}; save the map again from Tiled.`,
  );
}

function fromNumbers(holder: TiledNode, data: unknown): Uint32Array {
  const items = typeof data === 'string' ? (data.match(/[^\s,]+/g) ?? []) : (data ?? []);
  if (!Array.isArray(items)) throw holder.fail('data', `got ${quote(data)}; use a list of tile numbers.`);
  const tiles = new Uint32Array(items.length);
  for (let i = 0; i < items.length; i++) {
    tiles[i] = typeof items[i] === 'object' ? NaN : items[i];
    // Some tools write signed numbers, so a flipped tile may be negative.
    if (typeof items[i] === 'object' || (tiles[i] !== Number(items[i]) && (tiles[i] | 0) !== Number(items[i])))
      throw holder.fail('data', `got ${quote(items[i])}; use tile numbers, or name the encoding.`);
  }
  return tiles;
}

function fromBytes(holder: TiledNode, layer: TiledNode, text: string, count: number): Uint32Array {
  const compression = layer.text('compression').toLowerCase();
  const packed = fromBase64(text);
  if (!packed) throw holder.fail('data', 'it is not base64; save the map again from Tiled.');
  if (!['', 'zlib', 'gzip'].includes(compression))
    throw layer.fail('compression', `got ${quote(compression)}; use zlib, gzip or none.`);
  const bytes = compression && packed.length > 0 ? inflate(holder, packed, compression === 'gzip', 4 * count) : packed;
  const view = new DataView(bytes.buffer, bytes.byteOffset);
  const tiles = new Uint32Array(bytes.length >> 2);
  for (let i = 0; i < tiles.length; i++) tiles[i] = view.getUint32(4 * i, true);
  return tiles;
}

function inflate(holder: TiledNode, packed: Uint8Array, isGzip: boolean, most: number): Uint8Array {
  const bytes = new Uint8Array(most);
  let length = 0;
  const stream = new (isGzip ? Gunzip : Unzlib)((chunk: Uint8Array) => {
    if (length + chunk.length > most)
      throw holder.fail('data', "it unpacks to more than the layer's size; save the map again from Tiled.", 'limit');
    bytes.set(chunk, length);
    length += chunk.length;
  });
  try {
    for (let at = 0; at < packed.length; at += SLICE)
      stream.push(packed.subarray(at, at + SLICE), at + SLICE >= packed.length);
  } catch (error) {
    if (error instanceof ParallaxError) throw error;
    length = 0;
  }
  if (length === 0) throw holder.fail('data', 'it does not unpack; save the map again from Tiled.');
  return bytes.subarray(0, length);
}
