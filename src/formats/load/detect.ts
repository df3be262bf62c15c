import type { SceneFile } from '../reading/decode.js';
import type { ImportOptions, ImportResult } from '../reading/import.js';
import type { Located } from '../reading/texels.js';
import { parseScene } from '../scene/scene.js';

export type Importer = (file: SceneFile, options?: ImportOptions & Located) => ImportResult;

export type Format = 'godot' | 'tiled' | 'devkit' | 'list' | 'scene';

const BY_ENDING: [RegExp, Format][] = [
  [/\.[te]scn$/i, 'godot'],
  [/\.(tm[xj]|xml)$/i, 'tiled'],
  [/\.[cm]?js$/i, 'devkit'],
];

const BY_CONTENT: [RegExp, Format][] = [
  [/^[^[{]*\[\s*gd_/i, 'godot'],
  [/^\W*</, 'tiled'],
  [/^\W*count\s*:/i, 'list'],
  [/pieceOptions["']?\s*:/i, 'devkit'],
  [/"(tilewidth|tiledversion)"\s*:|"type"\s*:\s*"(map|imagelayer)"/i, 'tiled'],
];

/** Detects a file's format from its extension, or else from its contents. */
export function formatOf(name: string, bytes: Uint8Array): Format {
  const byEnding = BY_ENDING.find(([pattern]) => pattern.test(name));
  if (byEnding) return byEnding[1];
  // Dropping zero bytes is enough to find ASCII in UTF-16.
  const text = new TextDecoder().decode(bytes.includes(0) ? bytes.filter(Boolean) : bytes);
  return BY_CONTENT.find(([pattern]) => pattern.test(text))?.[1] ?? (/\.(txt|cfg)$/i.test(name) ? 'list' : 'scene');
}

/** Importers for other tools' formats are loaded on demand. */
export async function importerOf(format: Format): Promise<Importer> {
  if (format === 'godot') return (await import('../godot/godot.js')).fromGodot;
  if (format === 'tiled') return (await import('../tiled/tiled.js')).fromTiled;
  if (format === 'devkit') return (await import('../devkit/devkit.js')).fromDevkit;
  if (format === 'list') return (await import('../layer-list/layer-list.js')).fromLayerList;
  return parseScene;
}

/** The first image or scene that a Godot scene refers to. Finding that file reveals the project's root. */
export function firstImageIn(scene: Uint8Array): string | undefined {
  const text = new TextDecoder().decode(scene.subarray(0, 200_000));
  return /\bpath="res:\/\/+([^"]+\.(png|webp|jpe?g|svg|tscn|tres))"/i.exec(text)?.[1];
}
