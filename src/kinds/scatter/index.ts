import { liveSceneryEntries } from '../../config/common-options.js';
import { invalid } from '../../config/errors.js';
import { withOpenSides } from '../../config/values.js';
import { pieceEntries, piecePictures, requireWeight } from '../../pieces/options.js';
import { ROTATION, sideOf, type Template, X, Y } from '../../pieces/placement/template.js';
import type { LayerKind } from '../kind.js';
import { type ScatterLayerConfig, type ScatterOptions, scatterSchema } from './options.js';
import { Scatter } from './placement.js';

export const scatter: LayerKind<ScatterLayerConfig, ScatterOptions> = {
  name: 'scatter',
  options: scatterSchema,
  liveOptions: liveSceneryEntries,
  pieceOptions: pieceEntries,
  pictures: piecePictures,

  check(config, path) {
    if (config.overlap && !config.spacing === !config.gap)
      throw invalid(`${path}.spacing`, 'a scatter needs the size of its cells; give either "spacing" or "gap".');
    requireWeight(config, path);
  },

  build(config, builder) {
    const { gap = { x: 0, y: 0 }, jitter, overlap } = config;
    const templates = builder.templates(config.pieces);
    const sideAtMost = ({ min, max }: Template, axis: number): number =>
      overlap || (min[ROTATION] === 0 && max[ROTATION] === 0)
        ? sideOf(max, axis)
        : Math.hypot(sideOf(max, X), sideOf(max, Y));
    const largest = (axis: number): number =>
      templates.reduce((most, template) => Math.max(most, sideAtMost(template, axis)), 0);
    const snug = { x: largest(X) + gap.x, y: largest(Y) + gap.y };
    const { x, y } = config.spacing ?? snug;
    const spacing = overlap ? { x, y } : { x: Math.max(x, snug.x), y: Math.max(y, snug.y) };
    if (!(spacing.x > 0 && spacing.y > 0))
      throw invalid(`${builder.path}.gap`, 'it leaves the cells no size; overlap by less than the largest piece.');
    const rules = { spacing, jitter, bounds: withOpenSides(config.bounds), apart: overlap ? undefined : gap };
    return { templates, placement: new Scatter(templates, builder.seed, rules) };
  },
};
