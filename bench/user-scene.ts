import { existsSync, readFileSync } from 'node:fs';
import type { Size } from 'bitecs-parallax';
import { importFile } from '../cli/import-file.js';
import { imageSizeOf } from '../src/formats/reading/image-size.js';
import type { BenchScene } from './scenes.js';

const FALLBACK: Size = { width: 256, height: 256 };

/** A scene file in any format that the package reads. An image that is not beside it is taken as 256 px square. */
export async function loadUserScene(file: string): Promise<BenchScene> {
  const images: Record<string, Size> = {};
  const { layers, warnings } = await importFile(file, {}, (path) => {
    images[path] ??= imageSizeOf(existsSync(path) ? readFileSync(path) : undefined) ?? FALLBACK;
    return path;
  });
  for (const warning of warnings) console.error(warning);
  return { layers, images };
}
