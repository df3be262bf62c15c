import { liveTileEntries } from '../../config/common-options.js';
import type { LayerKind } from '../kind.js';
import { type TileLayerConfig, type TileOptions, tileSchema } from './options.js';
import { TilePhase } from './phase.js';
import { checkRows } from './rows-options.js';
import { Tile } from './surface.js';

export const tile: LayerKind<TileLayerConfig, TileOptions> = {
  name: 'tile',
  options: tileSchema,
  liveOptions: liveTileEntries,
  hasGround: true,
  ignoresSeed: true,
  check({ rows }, path) {
    if (rows) checkRows(rows, `${path}.rows`);
  },
  pictures: (config, path) => [[config, path]],
  build: (config, builder) => ({ surface: new Tile(config, builder), control: () => new TilePhase(builder.layer) }),
};
