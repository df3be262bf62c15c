import { existsSync, readFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import type { Size } from 'bitecs-parallax';
import { imageSize } from 'image-size';
import { importerFor } from '../examples/importer-for.js';
import type { BenchScene } from './scenes.js';

const FALLBACK: Size = { width: 256, height: 256 };

/** A scene file in any format that the package reads. Image sizes come from the files beside it. */
export function loadUserScene(path: string): BenchScene {
  const bytes = readFileSync(path);
  const names = new Set<string>();
  const mapImage = (name: string): string => {
    names.add(name);
    return name;
  };
  const { layers, warnings } = importerFor(path, bytes)(bytes, { mapImage });
  const images: Record<string, Size> = {};
  for (const name of names) {
    const file = resolve(dirname(path), name);

    if (!existsSync(file))
      warnings.push(`${name} is not beside the scene; taken as ${FALLBACK.width} x ${FALLBACK.height}.`);
    images[name] = existsSync(file) ? imageSize(readFileSync(file)) : FALLBACK;
  }
  for (const warning of warnings) console.error(warning);
  return { layers, images };
}
