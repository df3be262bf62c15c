import { liveSceneryEntries } from '../../config/common-options.js';
import { pieceEntries, piecePictures } from '../../pieces/options.js';
import type { LayerKind } from '../kind.js';
import { type GroupLayerConfig, type GroupOptions, groupSchema } from './options.js';
import { Group } from './placement.js';

export const group: LayerKind<GroupLayerConfig, GroupOptions> = {
  name: 'group',
  options: groupSchema,
  liveOptions: liveSceneryEntries,
  pieceOptions: pieceEntries,
  pictures: piecePictures,

  build(config, builder) {
    const templates = builder.templates(config.pieces);
    return { templates, placement: new Group(templates, builder.seed) };
  },
};
