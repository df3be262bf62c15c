import type { AcceptedLayer } from '../config/given.js';
import { gradientName } from '../config/gradient-options.js';
import type { Checked } from '../config/layer-options.js';
import { suggest } from '../config/parse.js';
import { baseIdOf, invalid, requireTile } from '../config/scene.js';
import { withOpenSides } from '../config/values.js';
import type { Clip } from '../effects/animation/animation.js';
import { quote } from '../errors.js';
import { Frames } from '../images/frames.js';
import { Images } from '../images/images.js';
import type { Layer } from '../layers/layer.js';
import { Layers } from '../layers/layers.js';
import { requireSkyline } from '../layers/skyline.js';
import type { Edges } from '../math/geometry.js';
import { hashSeed, seedOf } from '../math/random.js';
import { Group } from '../placement/group.js';
import type { Placement } from '../placement/placement.js';
import { Scatter } from '../placement/scatter.js';
import { Strip } from '../placement/strip.js';
import { ROTATION, sideOf, type Template, X, Y } from '../placement/template.js';
import { CLOSED, EDGE_TEXELS, Tile } from '../placement/tile.js';
import type { Engine } from '../world/engine.js';
import { buildPicture, buildTemplate, type Target } from './build-piece.js';
import { kitOf } from './motion-kit.js';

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
  /** The tile layer that it stands on. */
  base?: Layer;
}

/** A layer, in the world or not yet, with the config that it is to have and the path for errors in that. */
export interface BuildRequest {
  layer: Layer;
  config: AcceptedLayer;
  path: string;
}

/** Builds several layers together, as one may stand on another. */
export function buildLayers(engine: Engine, requests: readonly BuildRequest[], worldSeed: number): Content[] {
  const contents = requests.map((request) => buildContent(engine, request, worldSeed));
  const built = new Map(requests.map(({ layer }, index) => [layer, contents[index]]));
  const { byId, sorted } = engine.use(Layers);
  const all = new Map([...byId, ...requests.map(({ layer }) => [layer.id, layer] as const)]);
  const requireGround = (base: Layer, path: string): void => {
    const { tile, frames } = built.get(base) ?? base;
    requireSkyline(engine.use(Images), tile as Tile, frames, path);
  };
  requests.forEach(({ layer, config, path }, index) => {
    if (sorted.some((other) => other.base === layer && !built.has(other))) requireGround(layer, `${path}.image`);
    const on = baseIdOf(config);
    if (on === undefined) return;
    const base = all.get(on);
    if (!base) {
      const tiles = [...all.values()].flatMap(({ id, kind }) => (kind === 'tile' ? id : []));
      throw invalid(
        `${path}.on`,
        `there is no layer ${quote(on)}; ${suggest(on, tiles) ?? `name a tile layer: ${tiles.slice(0, 8).map(quote).join(', ') || 'there is none'}.`}`,
      );
    }
    requireTile(base.kind, on, path);
    requireGround(base, `${path}.on`);
    contents[index].base = base;
  });
  return contents;
}

function buildContent(engine: Engine, { layer, config, path }: BuildRequest, worldSeed: number): Content {
  const seed = seedOf(layer.id, hashSeed(config.seed ?? worldSeed));
  const frames = new Frames(layer.id, config.kind === 'tile');
  const target = { engine, layer, frames, stands: baseIdOf(config) !== undefined };
  if (config.kind === 'tile') return { config, seed, frames, templates: [], ...buildTile(target, config, path) };
  const templates = config.pieces.map((piece, index) => buildTemplate(target, piece, `${path}.pieces[${index}]`));
  const content = { config, seed, frames, templates };
  if (config.kind === 'strip') return { ...content, ...buildStrip(config, templates, seed, path) };
  if (config.kind === 'scatter') return { ...content, placement: buildScatter(config, templates, seed, path) };
  if (config.kind === 'grid') return { ...content, placement: new (kitOf(engine).Grid)(templates, seed, config) };
  return config.kind === 'group' ? { ...content, placement: new Group(templates, seed) } : content;
}

function buildTile(target: Target, config: Checked<'tile'>, path: string): Pick<Content, 'tile' | 'clip'> {
  const tile = new Tile();
  const [image, clip] = buildPicture(target, config, path);
  tile.image = image;
  tile.imageWidth = target.frames.list[image].region.width;
  tile.imageHeight = target.frames.list[image].region.height;
  const { gradient, extend } = config;
  const isUpright = !gradient || /^linear-gradient\((0|180)deg/.test(gradientName(gradient));
  const { repeat = isUpright ? 'x' : 'none', fit = gradient ? 'stretch' : 'none' } = config;
  tile.repeatX = repeat === 'x' || repeat === 'both';
  tile.repeatY = repeat === 'y' || repeat === 'both';
  tile.mirror = config.mirror;
  tile.fit = fit;
  tile.scaleX = config.scale.x;
  tile.scaleY = config.scale.y;
  for (const side of ['left', 'top', 'right', 'bottom'] as const) {
    const given = typeof extend === 'boolean' ? extend : (extend[side] ?? false);
    const repeats = side === 'left' || side === 'right' ? tile.repeatX : tile.repeatY;
    tile.extend[side] = repeats || given === true ? EDGE_TEXELS : given === false ? CLOSED : given;
  }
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
