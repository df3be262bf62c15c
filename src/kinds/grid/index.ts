import { liveSceneryEntries } from '../../config/common-options.js';
import { invalid } from '../../config/errors.js';
import { pieceEntries, piecePictures } from '../../pieces/options.js';
import type { LayerKind } from '../kind.js';
import { type GridLayerConfig, type GridOptions, gridSchema } from './options.js';
import { Grid } from './placement.js';

export const grid: LayerKind<GridLayerConfig, GridOptions> = {
  name: 'grid',
  options: gridSchema,
  liveOptions: liveSceneryEntries,
  pieceOptions: pieceEntries,
  pictures: piecePictures,

  check({ cells, pieces: { length } }, path) {
    cells.forEach((row, y) => {
      const x = row.findIndex((cell) => !Number.isInteger(cell) || cell < 0 || cell > length);
      if (x >= 0)
        throw invalid(`${path}.cells[${y}][${x}]`, `got ${row[x]}; use 0 for none, or 1 to ${length} for a piece.`);
    });
  },

  build(config, builder) {
    const templates = builder.templates(config.pieces);
    return { templates, placement: new Grid(templates, builder.seed, config) };
  },
};
