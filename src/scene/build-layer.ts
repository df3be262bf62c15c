import type { Checked } from '../config/layer-options.js';
import { invalid } from '../config/scene.js';
import { withOpenSides } from '../config/values.js';
import { Layer } from '../layers/layer.js';
import { seedOf } from '../math/random.js';
import { Group } from '../placement/group.js';
import { extentOf } from '../placement/placement.js';
import { Scatter } from '../placement/scatter.js';
import { Strip } from '../placement/strip.js';
import { reachOf, sideOf, type Template, X, Y } from '../placement/template.js';
import { Tile } from '../placement/tile.js';
import type { State } from '../world/engine.js';
import { buildPicture, buildTemplate } from './build-piece.js';

/** A layer that is not in the world yet, and what is left to do once it is. */
export interface Built {
  layer: Layer;
  start?: () => void;
}

export type AddEmitter = (
  state: State,
  layer: Layer,
  config: Checked<'emitter'>,
  templates: readonly Template[],
) => void;

/** Turns a checked config into a layer's record, without changing the world. */
export function buildLayer(
  state: State,
  config: Checked,
  id: string,
  path: string,
  addEmitter: AddEmitter | undefined,
): Built {
  const layer = new Layer(id, seedOf(id, state.seed));
  if (config.kind === 'tile') return buildTile(state, layer, config, path);
  const templates = config.pieces.map((piece, index) => buildTemplate(state, layer, piece, `${path}.pieces[${index}]`));
  layer.levels = [...new Set(templates.map(({ zIndex }) => zIndex))].sort((a, b) => a - b);
  if (config.kind === 'emitter') {
    layer.loose = true;
    layer.extent = extentOf(reachOf(templates));
    return { layer, start: () => addEmitter?.(state, layer, config, templates) };
  }
  if (config.kind === 'strip') layer.placement = buildStrip(layer, config, templates, path);
  else if (config.kind === 'scatter') layer.placement = buildScatter(layer, config, templates, path);
  else layer.placement = layer.group = new Group(templates, layer.seed, config.period);
  layer.extent = layer.placement.extent;
  return { layer };
}

function buildTile(state: State, layer: Layer, config: Checked<'tile'>, path: string): Built {
  const tile = new Tile();
  const [image, clip] = buildPicture(state, layer, config, path);
  tile.image = image;
  tile.imageWidth = layer.frames[image].region.width;
  tile.imageHeight = layer.frames[image].region.height;
  tile.repeatX = config.repeat === 'x' || config.repeat === 'both';
  tile.repeatY = config.repeat === 'y' || config.repeat === 'both';
  tile.mirror = config.mirror;
  tile.fit = config.fit;
  tile.scaleX = config.scale.x;
  tile.scaleY = config.scale.y;
  tile.alignX = config.align.x;
  tile.alignY = config.align.y;
  layer.tile = tile;
  return { layer, start: () => clip?.start(0) };
}

function buildStrip(layer: Layer, config: Checked<'strip'>, templates: Template[], path: string): Strip {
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
  const strip = new Strip(templates, layer.seed, { axis, gap, count, span, sequence: config.order === 'sequence' });
  if (config.stopAtEnds && axis === X) [layer.endLeft, layer.endRight] = strip.ends;
  if (config.stopAtEnds && axis === Y) [layer.endTop, layer.endBottom] = strip.ends;
  return strip;
}

function buildScatter(layer: Layer, config: Checked<'scatter'>, templates: Template[], path: string): Scatter {
  const largest = (axis: number): number => templates.reduce((most, { max }) => Math.max(most, sideOf(max, axis)), 0);
  const { gap = { x: 0, y: 0 }, spacing = { x: largest(X) + gap.x, y: largest(Y) + gap.y } } = config;
  if (!(spacing.x > 0 && spacing.y > 0)) {
    throw invalid(`${path}.gap`, 'it leaves the cells no size; overlap by less than the largest piece.');
  }
  return new Scatter(templates, layer.seed, spacing, config.jitter, withOpenSides(config.bounds));
}
