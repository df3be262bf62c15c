import type { Checked } from '../config/layer-options.js';
import { withOpenSides } from '../config/values.js';
import type { Engine } from '../ecs/engine.js';
import { Group } from '../kinds/group/placement.js';
import { Scatter } from '../kinds/scatter/placement.js';
import { Strip } from '../kinds/strip/placement.js';
import { ROTATION, sideOf, type Template, X, Y } from '../pieces/placement/template.js';
import type { Content } from './build-layer.js';
import { invalid } from './config/scene.js';
import { kitOf } from './equipment.js';

/** An emitter has none. */
export function buildPlacement(
  engine: Engine,
  config: Checked,
  templates: Template[],
  seed: number,
  path: string,
): Pick<Content, 'placement' | 'ends'> {
  if (config.kind === 'strip') return buildStrip(config, templates, seed, path);
  if (config.kind === 'scatter') return { placement: buildScatter(config, templates, seed, path) };
  if (config.kind === 'grid') return { placement: new (kitOf(engine).Grid)(templates, seed, config) };
  return config.kind === 'group' ? { placement: new Group(templates, seed) } : {};
}

function buildStrip(
  config: Checked<'strip'>,
  templates: Template[],
  seed: number,
  path: string,
): Pick<Content, 'placement' | 'ends'> {
  const { gap, count } = config;
  const axis = config.axis === 'x' ? X : Y;
  const shortest = templates.reduce((least, { min }) => Math.min(least, sideOf(min, axis)), Infinity);
  if (!(shortest + gap[0] > 0)) {
    throw invalid(
      `${path}.gap`,
      `with a gap of ${gap[0]} and a piece ${shortest} px long the strip never advances; use a gap above ${-shortest}.`,
    );
  }
  const { left, top, right, bottom } = withOpenSides(config.bounds);
  const span = axis === X ? ([left, right] as const) : ([top, bottom] as const);
  const placement = new Strip(templates, seed, { axis, gap, count, span, order: config.order });
  const [from, to] = placement.ends;
  if (!config.stopAtEnds) return { placement };
  return { placement, ends: axis === X ? { left: from, right: to } : { top: from, bottom: to } };
}

function buildScatter(config: Checked<'scatter'>, templates: Template[], seed: number, path: string): Scatter {
  const { gap = { x: 0, y: 0 }, jitter, overlap } = config;
  const sideAtMost = ({ min, max }: Template, axis: number): number =>
    overlap || (min[ROTATION] === 0 && max[ROTATION] === 0)
      ? sideOf(max, axis)
      : Math.hypot(sideOf(max, X), sideOf(max, Y));
  const largest = (axis: number): number =>
    templates.reduce((most, template) => Math.max(most, sideAtMost(template, axis)), 0);
  const snug = { x: largest(X) + gap.x, y: largest(Y) + gap.y };
  const { x, y } = config.spacing ?? snug;
  const spacing = overlap ? { x, y } : { x: Math.max(x, snug.x), y: Math.max(y, snug.y) };
  if (!(spacing.x > 0 && spacing.y > 0)) {
    throw invalid(`${path}.gap`, 'it leaves the cells no size; overlap by less than the largest piece.');
  }
  return new Scatter(templates, seed, {
    spacing,
    jitter,
    bounds: withOpenSides(config.bounds),
    apart: overlap ? undefined : gap,
  });
}
