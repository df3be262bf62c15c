import { existsSync, readFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import type { LayerConfig, Size } from 'bitecs-parallax';
import {
  fromDevkit,
  fromGodot,
  fromLayerList,
  fromTiled,
  type ImportResult,
  parseScene,
} from 'bitecs-parallax/formats';
import { imageSize } from 'image-size';
import type { BenchScene } from './scenes.js';

const FALLBACK: Size = { width: 256, height: 256 };

/** A scene file in any format that the package reads. Image sizes come from the files beside it. */
export function loadUserScene(path: string): BenchScene {
  const { layers, warnings } = importFile(path);
  const images: Record<string, Size> = {};
  for (const name of new Set(layers.flatMap(imagesOf))) {
    const file = resolve(dirname(path), name);
    if (name.startsWith('#')) continue;
    if (!existsSync(file))
      warnings.push(`${name} is not beside the scene; taken as ${FALLBACK.width} x ${FALLBACK.height}.`);
    images[name] = existsSync(file) ? imageSize(readFileSync(file)) : FALLBACK;
  }
  for (const warning of warnings) console.error(warning);
  return { layers, images };
}

function importFile(path: string): ImportResult {
  const bytes = readFileSync(path);
  if (/\.tscn$/i.test(path)) return fromGodot(bytes);
  if (/\.tm[xj]$/i.test(path)) return fromTiled(bytes);
  if (/\.txt$/i.test(path)) return fromLayerList(bytes);
  return bytes.includes('pieceOptions') ? fromDevkit(bytes) : parseScene(bytes);
}

function imagesOf(layer: LayerConfig): string[] {
  const pictures = 'pieces' in layer ? layer.pieces : [layer];
  return pictures.flatMap((picture) =>
    typeof picture === 'string' ? [picture] : [picture.image ?? [], picture.frames ?? []].flat(),
  );
}
