import {
  fromDevkit,
  fromGodot,
  fromLayerList,
  fromTiled,
  type ImportOptions,
  type ImportResult,
  parseScene,
} from 'bitecs-parallax/formats';

export type Importer = (file: Uint8Array, options?: ImportOptions) => ImportResult;

/** Picks an importer by a file's ending, or for JSON by the keys in it. */
export function importerFor(name: string, bytes: Uint8Array): Importer {
  if (/\.tscn$/i.test(name)) return fromGodot;
  if (/\.(tm[xj]|xml)$/i.test(name)) return fromTiled;
  if (/\.(txt|cfg)$/i.test(name)) return fromLayerList;
  // Dropping zero bytes is enough to find an ASCII key in UTF-16.
  const text = new TextDecoder().decode(bytes.subarray(0, 4_000_000).filter(Boolean));
  return /"pieceOptions"/i.test(text) ? fromDevkit : /"(tilewidth|imagelayer)"/i.test(text) ? fromTiled : parseScene;
}
