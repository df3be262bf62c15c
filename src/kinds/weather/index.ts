import { liveSpawnerEntries } from '../../config/common-options.js';
import { requireAtMost } from '../../config/scene-options.js';
import { piecePictures, requireWeight } from '../../pieces/options.js';
import type { LayerKind } from '../kind.js';
import { type WeatherLayerConfig, type WeatherOptions, weatherPieceEntries, weatherSchema } from './options.js';
import { Weather } from './surface.js';

/** Each entry of `pieces` takes a draw call. */
const MAX_ENTRIES = 64;

export const weather: LayerKind<WeatherLayerConfig, WeatherOptions> = {
  name: 'weather',
  options: weatherSchema,
  liveOptions: liveSpawnerEntries,
  pieceOptions: weatherPieceEntries,
  pictures: piecePictures,

  check(config, path) {
    requireAtMost(config.pieces.length, MAX_ENTRIES, `${path}.pieces`, 'pieces of weather');
    requireWeight(config, path);
  },

  build: (config, builder) => ({ surface: new Weather(config, builder) }),
};
