import { quote } from '../config/errors.js';
import { gradientName } from '../config/gradient-options.js';
import type { Checked } from '../config/layer-options.js';
import { suggest } from '../config/parse.js';
import type { Engine } from '../ecs/engine.js';
import type { Clip } from '../effects/animation/animation.js';
import { CLOSED, EDGE_TEXELS, Tile } from '../kinds/tile/tile.js';
import type { Layer } from '../layers/layer.js';
import { Layers } from '../layers/layers.js';
import type { Edges } from '../math/geometry.js';
import { hashSeed, seedOf } from '../math/random.js';
import type { Placement } from '../pieces/placement/placement.js';
import type { Template } from '../pieces/placement/template.js';
import { Frames } from '../render/frames.js';
import { buildPicture, type Target } from './build-picture.js';
import type { AcceptedLayer } from './config/given.js';
import { baseIdOf, invalid, requireTile } from './config/scene.js';
import { pieceLayersOf } from './equipment.js';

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
    pieceLayersOf(engine).requireSkyline(tile as Tile, frames, path);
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
  return { config, seed, frames, ...pieceLayersOf(engine).build(target, config, seed, path) };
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
