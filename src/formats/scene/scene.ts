import { quote } from '../../config/errors.js';
import type { LayerConfig } from '../../kinds/index.js';
import { kindOf } from '../../kinds/index.js';
import type { PieceConfig } from '../../pieces/options.js';
import { checkScene, idsOf } from '../../scene/config/scene.js';
import type { SceneFile } from '../reading/decode.js';
import { ImportJob, type ImportOptions, type ImportResult } from '../reading/import.js';
import { keysOfPath, readJson } from '../reading/json.js';
import { LOCATE, type Located } from '../reading/texels.js';
import { asJson } from './as-json.js';
import { frameNamesIn } from './sheet-frames.js';

/** Reads and checks a scene file: `{ version: 1, layers }` or a bare list of layers. */
export function parseScene(file: SceneFile, options: ImportOptions = {}): ImportResult {
  const job = new ImportJob(options);
  const { settings, layers: checked, given } = readJson(asJson(job.decode(file)), 'layers', checkScene);
  const layers = given as LayerConfig[];
  const rename = renamerOf(settings.sheets ?? [], job, options);
  settings.sheets &&= settings.sheets.map((name, index) => job.image(name, `sheets[${index}]`));
  layers.forEach((layer, index) => {
    const map = (image: string): string => (image.startsWith('#') ? image : rename(image, `layers[${index}]`));
    for (const [, path] of kindOf(checked[index]).pictures(checked[index], ''))
      mapPictureAt(layer, keysOfPath(path), map);
    const { on } = layer as { on?: string };
    if (on !== undefined && !idsOf(layers).includes(on))
      job.warn(`layers[${index}].on`, `the file has no layer ${quote(on)}, so the world must have that tile already.`);
    job.add(layer);
  });
  return job.finish('layers', settings);
}

/** Returns what turns an image's name in the file into the name to load. A frame of a sheet keeps its name. */
function renamerOf(
  sheets: readonly string[],
  job: ImportJob,
  options: ImportOptions & Located,
): (image: string, place: string) => string {
  if (sheets.length > 0 && !options.read) {
    if (!options.mapImage) return (image) => image;
    for (const name of sheets) job.warnOfFile(name, "mapImage is given its frames' names too");
  }
  const frames = frameNamesIn(options.read ? sheets : [], job.neighbours);
  return (image, place) => {
    if (frames.has(image)) return image;
    const name = job.image(image, place);
    // A file whose new path is the name of a frame must not turn into that frame.
    return frames.has(name) && name === options[LOCATE]?.(image) ? `./${name}` : name;
  };
}

/** Renames the images of the picture that some keys lead to. A picture may be just its image's name. */
function mapPictureAt(value: unknown, [key, ...rest]: (string | number)[], map: (image: string) => string): unknown {
  if (typeof value === 'string') return map(value);
  const holder = value as Record<string, unknown> & Pick<PieceConfig, 'image' | 'frames'>;
  if (key !== undefined) {
    if (holder[key] !== undefined) holder[key] = mapPictureAt(holder[key], rest, map);
    return holder;
  }
  if (holder.image) holder.image = map(holder.image);
  if (holder.frames) holder.frames = holder.frames.map(map);
  return holder;
}
