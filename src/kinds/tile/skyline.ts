import { quote } from '../../config/errors.js';
import { Skyline } from '../../layers/ground.js';
import type { Images } from '../../layers/images.js';
import { type Frames, sizeByName } from '../../render/frames.js';
import { invalid } from '../../scene/config/scene.js';
import { findSkyline } from './find-skyline.js';
import type { Tile } from './tile.js';

/** Gives a tile its skyline, if it has none yet: the one defined for its image, or else the one in its pixels. */
export function requireSkyline(images: Images, tile: Tile, { list: [frame] }: Frames, path: string): void {
  if (tile.skyline) return;
  const { image, size, region } = frame;
  const given = images.sizes.get(image)?.skyline ?? (sizeByName(image) && [0]);
  const coverage = given ? undefined : images.backend?.coverageOf(frame);
  if (given) tile.skyline = new Skyline(given, size.width, region, false);
  else if (coverage) {
    const { width, height } = coverage;
    tile.skyline = new Skyline(findSkyline(coverage), width, { x: 0, y: 0, width, height }, true);
  } else {
    const cause = images.backend ? 'its pixels cannot be read' : 'with no view there are no pixels to read';
    throw invalid(path, `the ground of ${quote(image)} is not known, as ${cause}; give defineImages its "skyline".`);
  }
}
