import type { AcceptedLayer } from '../config/given.js';
import type { Checked } from '../config/layer-options.js';
import { invalid } from '../config/scene.js';
import { withOpenSides } from '../config/values.js';
import type { Clip } from '../effects/animation/animation.js';
import { Frames } from '../images/frames.js';
import type { Layer } from '../layers/layer.js';
import type { Edges } from '../math/geometry.js';
import { hashSeed, seedOf } from '../math/random.js';
import { Group } from '../placement/group.js';
import type { Placement } from '../placement/placement.js';
import { Scatter } from '../placement/scatter.js';
import { Strip } from '../placement/strip.js';
import { sideOf, type Template, X, Y } from '../placement/template.js';
import { Tile } from '../placement/tile.js';
import type { Engine } from '../world/engine.js';
import { buildPicture, buildTemplate, type Target } from './build-piece.js';

/** All that a config and a seed make of a layer. Building it may throw, and changes nothing in the world. */
export interface Content {
  config: AcceptedLayer;
  seed: number;
  frames: Frames;
  templates: Template[];
  tile?: Tile;
  /** The tile's animation. */
  clip?: Clip | null;
  placement?: Placement;
  /** The layer px that the view may not leave. */
  ends?: Partial<Edges>;
}

export function buildContent(
  engine: Engine,
  layer: Layer,
  config: AcceptedLayer,
  worldSeed: number,
  path: string,
): Content {
  const seed = seedOf(layer.id, hashSeed(config.seed ?? worldSeed));
  const frames = new Frames(layer.id, config.kind === 'tile');
  const target = { engine, layer, frames };
  if (config.kind === 'tile') return { config, seed, frames, templates: [], ...buildTile(target, config, path) };
  const templates = config.pieces.map((piece, index) => buildTemplate(target, piece, `${path}.pieces[${index}]`));
  const content = { config, seed, frames, templates };
  if (config.kind === 'strip') return { ...content, ...buildStrip(config, templates, seed, path) };
  if (config.kind === 'scatter') return { ...content, placement: buildScatter(config, templates, seed, path) };
  return config.kind === 'group' ? { ...content, placement: new Group(templates, seed) } : content;
}

function buildTile(target: Target, config: Checked<'tile'>, path: string): Pick<Content, 'tile' | 'clip'> {
  const tile = new Tile();
  const [image, clip] = buildPicture(target, config, path);
  tile.image = image;
  tile.imageWidth = target.frames.list[image].region.width;
  tile.imageHeight = target.frames.list[image].region.height;
  tile.repeatX = config.repeat === 'x' || config.repeat === 'both';
  tile.repeatY = config.repeat === 'y' || config.repeat === 'both';
  tile.mirror = config.mirror;
  tile.fit = config.fit;
  tile.scaleX = config.scale.x;
  tile.scaleY = config.scale.y;
  tile.alignX = config.align.x;
  tile.alignY = config.align.y;
  return { tile, clip };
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
  const placement = new Strip(templates, seed, { axis, gap, count, span, sequence: config.order === 'sequence' });
  const [from, to] = placement.ends;
  if (!config.stopAtEnds) return { placement };
  return { placement, ends: axis === X ? { left: from, right: to } : { top: from, bottom: to } };
}

function buildScatter(config: Checked<'scatter'>, templates: Template[], seed: number, path: string): Scatter {
  const largest = (axis: number): number => templates.reduce((most, { max }) => Math.max(most, sideOf(max, axis)), 0);
  const { gap = { x: 0, y: 0 }, spacing = { x: largest(X) + gap.x, y: largest(Y) + gap.y } } = config;
  if (!(spacing.x > 0 && spacing.y > 0)) {
    throw invalid(`${path}.gap`, 'it leaves the cells no size; overlap by less than the largest piece.');
  }
  return new Scatter(templates, seed, spacing, config.jitter, withOpenSides(config.bounds));
}
