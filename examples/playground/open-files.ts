import { imageStack, type LayerConfig, ParallaxError, type SceneConfig } from 'bitecs-parallax';
import type { ImportResult } from 'bitecs-parallax/formats';
import stringify from 'json-stringify-pretty-compact';
import { importerFor } from '../importer-for.js';
import type { Sketch } from './gallery.js';
import type { Dropped, ImageLibrary } from './images.js';

const IMAGE = /\.(png|jpe?g|webp|avif|gif|bmp|svg|tga)$/i;
/** Editors' own companions of an image. */
const SIDECAR = /\.(import|uid)$/i;

export interface Opened {
  /** Undefined when the files only supplied images that the open sketch was missing. */
  sketch?: Sketch;
  warnings: string[];
}

/** Makes a sketch from a scene file and its images, or from images alone. Throws if there is nothing to show. */
export async function openFiles(
  files: File[],
  library: ImageLibrary,
  missing: string[],
  onProgress: (share: number) => void,
): Promise<Opened> {
  const pictures = files.filter(({ name, type }) => IMAGE.test(name) || type.startsWith('image/'));
  const [sceneFile, ...others] = files.filter((file) => !pictures.includes(file) && !SIDECAR.test(file.name));
  const warnings = others.map(({ name }) => `${name} was left out: open one scene file at a time.`);
  const imported = sceneFile && (await importFile(sceneFile));
  const images: Dropped[] = [];
  for (const [index, file] of pictures.entries()) {
    await library.add(file).then(
      (image) => images.push(image),
      () => warnings.push(`${file.name} is not an image that this browser can decode.`),
    );
    onProgress((index + 1) / pictures.length);
  }
  if (imported)
    return {
      sketch: sketchOf(sceneFile.name, imported.scene, imported.expected, [...imported.warnings, ...warnings]),
      warnings: [],
    };
  if (images.length === 0) throw new Error(warnings[0] ?? 'There is no image or scene among these files.');
  if (missing.some((path) => library.resolve(path))) return { warnings };
  return { sketch: sketchOf('Your images', { version: 1, layers: stackOf(images) }, [], warnings), warnings: [] };
}

async function importFile(file: File): Promise<ImportResult & { expected: string[] }> {
  const bytes = new Uint8Array(await file.arrayBuffer());
  const expected = new Set<string>();
  const mapImage = (path: string): string => {
    // Browsers cannot decode .tga, so a converted copy is asked for.
    const name = path.replace(/\.tga$/i, '.png');
    expected.add(name);
    return name;
  };
  const read = importerFor(file.name, bytes);
  try {
    return { ...read(bytes, { mapImage }), expected: [...expected] };
  } catch (error) {
    if (!(error instanceof ParallaxError && error.message.includes('code page')))
      throw new Error(`${file.name}: ${(error as Error).message}`);
    const { warnings, ...result } = read(bytes, { mapImage, encoding: 'windows-1252' });
    return {
      ...result,
      warnings: [`${file.name} is not UTF-8 and was read as Windows-1252; check its accents.`, ...warnings],
      expected: [...expected],
    };
  }
}

/** Back to front: by number, starting from the more opaque end; else by what the names suggest, then from opaque to clear. */
function stackOf(images: Dropped[]): LayerConfig[] {
  const numbered = images.every(({ name }) => /\d/.test(name));
  const depthOf = ({ name }: Dropped): number =>
    Number(/fore|front|near/i.test(name)) - Number(/sky|back|bg|far/i.test(name));
  const ordered = images.toSorted((a, b) =>
    numbered ? a.name.localeCompare(b.name, 'en', { numeric: true }) : depthOf(a) - depthOf(b) || b.cover - a.cover,
  );
  if (numbered && ordered[0].cover < ordered[ordered.length - 1].cover) ordered.reverse();
  const pixelArt = ordered.every(({ height }) => height <= 270);
  return imageStack(
    ordered.map(({ name }) => name),
    {},
    pixelArt ? { pixelArt } : {},
  ).map(({ velocity: _, ...layer }, n) => ({ id: ordered[n].name, ...layer }));
}

function sketchOf(title: string, scene: SceneConfig, expected: string[], warnings: string[]): Sketch {
  const { layers } = scene;
  const short = (_: string, value: unknown): unknown =>
    typeof value === 'number' ? Number(value.toPrecision(12)) : value;
  const text = `${stringify(scene, { maxLength: 72, replacer: short })}\n`;
  const vertical = layers.filter((layer) => layer.kind === 'strip' && layer.axis === 'y').length > layers.length / 2;
  const isEndless = layers.some((layer) =>
    layer.kind === 'group' ? layer.period : !('repeat' in layer && layer.repeat === 'none'),
  );
  const screen = vertical
    ? { height: 1024, aspect: 9 / 16, travel: { x: 0, y: -200 } }
    : { height: 540, travel: { x: isEndless ? 90 : 0, y: 0 } };
  return { title, text, original: text, ...screen, warnings, expected };
}
