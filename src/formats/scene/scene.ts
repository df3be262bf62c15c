import { quote } from '../../config/errors.js';
import type { LayerConfig } from '../../kinds/index.js';
import type { PieceConfig } from '../../pieces/options.js';
import { checkScene, idsOf, partsOf, type SceneSettings } from '../../scene/config/scene.js';
import type { SceneFile } from '../reading/decode.js';
import { ImportJob, type ImportOptions, type ImportResult } from '../reading/import.js';
import { readJson } from '../reading/json.js';
import { asJson } from './as-json.js';

/** Reads and checks a scene file: `{ version: 1, layers }` or a bare list of layers. */
export function parseScene(file: SceneFile, options: ImportOptions = {}): ImportResult {
  const job = new ImportJob(options);
  const { layers, ...settings } = readJson(asJson(job.decode(file)), 'layers', (scene) => {
    checkScene(scene);
    return partsOf(scene) as SceneSettings & { layers: LayerConfig[] };
  });
  layers.forEach((layer, index) => {
    const map = (image: string): string => (image.startsWith('#') ? image : job.image(image, `layers[${index}]`));
    const mapPicture = <P extends Pick<PieceConfig, 'image' | 'frames'>>(picture: P): P => {
      if (picture.image) picture.image = map(picture.image);
      if (picture.frames) picture.frames = picture.frames.map(map);
      return picture;
    };
    if ('pieces' in layer)
      layer.pieces = layer.pieces.map((piece) => (typeof piece === 'string' ? map(piece) : mapPicture(piece)));
    else mapPicture(layer);
    const { on } = layer as { on?: string };
    if (on !== undefined && !idsOf(layers).includes(on))
      job.warn(`layers[${index}].on`, `the file has no layer ${quote(on)}, so the world must have that tile already.`);
    job.add(layer);
  });
  return job.finish('layers', settings);
}
