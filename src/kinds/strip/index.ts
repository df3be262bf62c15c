import { liveSceneryEntries } from '../../config/common-options.js';
import { invalid } from '../../config/errors.js';
import { withOpenSides } from '../../config/values.js';
import { pieceEntries, piecePictures, requireWeight } from '../../pieces/options.js';
import { sideOf, X, Y } from '../../pieces/placement/template.js';
import type { LayerKind } from '../kind.js';
import { type StripLayerConfig, type StripOptions, stripSchema } from './options.js';
import { Strip } from './placement.js';

export const strip: LayerKind<StripLayerConfig, StripOptions> = {
  name: 'strip',
  options: stripSchema,
  liveOptions: liveSceneryEntries,
  pieceOptions: pieceEntries,
  pictures: piecePictures,

  check(config, path) {
    if (config.on !== undefined && config.axis === 'y')
      throw invalid(`${path}.on`, 'the ground runs sideways and this strip runs down; remove "on" or "axis".');
    if (config.order !== 'sequence') requireWeight(config, path);
  },

  build(config, builder) {
    const { gap, count, order } = config;
    const templates = builder.templates(config.pieces);
    const axis = config.axis === 'x' ? X : Y;
    const shortest = templates.reduce((least, { min }) => Math.min(least, sideOf(min, axis)), Infinity);
    if (!(shortest + gap[0] > 0)) {
      throw invalid(
        `${builder.path}.gap`,
        `with a gap of ${gap[0]} and a piece ${shortest} px long the strip never advances; use a gap above ${-shortest}.`,
      );
    }
    const { left, top, right, bottom } = withOpenSides(config.bounds);
    const span = axis === X ? ([left, right] as const) : ([top, bottom] as const);
    const placement = new Strip(templates, builder.seed, { axis, gap, count, span, order });
    const [from, to] = placement.ends;
    const ends = axis === X ? { left: from, right: to } : { top: from, bottom: to };
    return { templates, placement, ends: config.stopAtEnds ? ends : undefined };
  },
};
