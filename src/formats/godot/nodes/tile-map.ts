import { type Point, perAxis } from '../../../math/geometry.js';
import { fromBase64 } from '../../reading/base64.js';
import { multiply, type Rgba, WHITE } from '../../reading/color.js';
import { type Figure, MAX_FIGURES, tooManyFigures } from '../figures.js';
import type { GodotObject } from '../object.js';
import { type Art, type ArtReader, cutArt } from '../texture.js';
import { compose, IDENTITY, scaled, shifted, type Transform } from '../transform.js';
import type { GodotNode } from '../tree.js';
import { isCall } from '../tscn.js';

/* TileMap and TileMapLayer, with square cells. Each tile is a piece. */

const TRANSPOSE: Transform = [0, 1, 1, 0, 0, 0];

export function tileMapFigures(node: GodotNode, reader: ArtReader): Figure[] {
  const layers = cellWordsOf(node);
  const tileSet = layers.some(({ words }) => words.length > 0) ? reader.ifLoaded(node.resource('tile_set')) : undefined;
  if (!tileSet) return [];
  if (layers.reduce((sum, { words }) => sum + words.length / 3, 0) > MAX_FIGURES) throw tooManyFigures(node);
  const { isGodot3 } = reader.project;
  if (
    isGodot3
      ? node.number('mode', 0) !== 0 || node.number('cell_half_offset', 2) !== 2
      : tileSet.number('tile_shape', 0) !== 0
  ) {
    reader.warn('only tile maps with square cells are carried over.');
    return [];
  }
  const cell = isGodot3 ? node.vector('cell_size', 64) : tileSet.vector('tile_size', 16);
  const tiles = new Map<string, Figure | undefined>();
  return layers.flatMap(({ words, color, z }) =>
    Array.from({ length: Math.floor(words.length / 3) }, (_, n): Figure[] => {
      const [place, first, second] = [words[3 * n], words[3 * n + 1], words[3 * n + 2]];
      const key = `${first} ${second}`;
      if (!tiles.has(key)) tiles.set(key, (isGodot3 ? oldTile : atlasTile)(tileSet, reader, cell, first, second));
      const tile = tiles.get(key);
      const corner = shifted({ x: ((place << 16) >> 16) * cell.x, y: (place >> 16) * cell.y });
      return tile
        ? [{ ...tile, local: compose(corner, tile.local ?? IDENTITY), color: multiply(color, tile.color ?? WHITE), z }]
        : [];
    }).flat(),
  );
}

/** The cell data of each of the map's layers: three 32-bit words per cell. */
function cellWordsOf(node: GodotNode): { words: ArrayLike<number>; color: Rgba; z: number }[] {
  const packed = node.value('tile_map_data');
  if (isCall(packed)) {
    const bytes =
      typeof packed.args[0] === 'string'
        ? fromBase64(packed.args[0])
        : Uint8Array.from(node.numbers('tile_map_data') ?? []);
    if (!bytes) throw node.fail('tile_map_data', 'it is not base64; save the scene again from Godot.');
    // The first two bytes are its version.
    const view = new DataView(bytes.buffer);
    const words = Int32Array.from({ length: Math.max(0, bytes.length - 2) >> 2 }, (_, n) =>
      view.getInt32(2 + 4 * n, true),
    );
    return node.flag('enabled', true) ? [{ words, color: WHITE, z: 0 }] : [];
  }
  return node.keys().flatMap((key) => {
    const layer = /^(layer_\d+\/|)tile_data$/.exec(key)?.[1];
    if (layer === undefined || (layer && !node.flag(`${layer}enabled`, true))) return [];
    const own = layer
      ? { color: node.color(`${layer}modulate`), z: node.number(`${layer}z_index`, 0) }
      : { color: WHITE, z: 0 };
    return { words: node.numbers(key) ?? [], ...own };
  });
}

/** Transposes and then flips a tile, about its centre. */
function turned(art: Art, centre: Point, flipX: boolean, flipY: boolean, transposed: boolean): Figure {
  const flips = scaled(flipX ? -1 : 1, flipY ? -1 : 1);
  return { art, anchor: 0.5, local: compose(shifted(centre), transposed ? compose(flips, TRANSPOSE) : flips) };
}

/** Godot 4: the words hold the source, the tile's column and row in it, and its alternative with flips. */
function atlasTile(
  tileSet: GodotObject,
  reader: ArtReader,
  cell: Point,
  first: number,
  second: number,
): Figure | undefined {
  const source = reader.ifLoaded(tileSet.resource(`sources/${first & 0xffff}`));
  if (source?.type === 'tilesetscenescollectionsource') reader.warn('its tiles that are scenes are left out.');
  const sheet = source?.type === 'tilesetatlassource' && reader.read(source.resource('texture'));
  if (!source || !sheet) return undefined;
  const at = { x: first >>> 16, y: second & 0xffff };
  const [tile, bits] = [`${at.x}:${at.y}`, second >>> 16];
  const variant = `${tile}/${bits & 0xfff}`;
  if (!source.has(variant)) return undefined;
  const [margins, gap, size] = [
    source.vector('margins', 0),
    source.vector('separation', 0),
    source.vector('texture_region_size', 16),
  ];
  const [span, apart] = [source.vector(`${tile}/size_in_atlas`, 1), source.vector(`${tile}/animation_separation`, 0)];
  const columns = source.number(`${tile}/animation_columns`, 0) || Infinity;
  const frameAt = (n: number): Art => {
    const step = { x: n % columns, y: Math.floor(n / columns) };
    const corner = perAxis(
      (axis) => margins[axis] + (at[axis] + step[axis] * (span[axis] + apart[axis])) * (size[axis] + gap[axis]),
    );
    return cutArt(sheet, {
      ...corner,
      width: span.x * (size.x + gap.x) - gap.x,
      height: span.y * (size.y + gap.y) - gap.y,
    });
  };
  const frames = [];
  for (let n = 0; source.has(`${tile}/animation_frame_${n}/duration`); n++) {
    const seconds =
      source.number(`${tile}/animation_frame_${n}/duration`, 1) / (source.number(`${tile}/animation_speed`, 1) || 1);
    frames.push({ art: frameAt(n), seconds });
  }
  const origin = source.vector(`${variant}/texture_origin`, 0);
  const is = (key: string, bit: number): boolean =>
    source.flag(`${variant}/${key}`, false) !== ((bits & (1 << bit)) !== 0);
  const centre = perAxis((axis) => cell[axis] / 2 - origin[axis]);
  const part = turned(
    reader.animate(frames, true) ?? frameAt(0),
    centre,
    is('flip_h', 12),
    is('flip_v', 13),
    is('transpose', 14),
  );
  return { ...part, color: source.color(`${variant}/modulate`) };
}

/** Godot 3: the words hold the tile with its flips, and the column and row within an autotile or an atlas. */
function oldTile(
  tileSet: GodotObject,
  reader: ArtReader,
  _cell: Point,
  first: number,
  second: number,
): Figure | undefined {
  const id = first & 0x1fffffff;
  const sheet = reader.read(tileSet.resource(`${id}/texture`));
  const region = tileSet.rect(`${id}/region`);
  if (tileSet.number(`${id}/tile_mode`, 0) !== 0) {
    const [size, gap] = [tileSet.size(`${id}/autotile/tile_size`, 64), tileSet.number(`${id}/autotile/spacing`, 0)];
    Object.assign(region, size, {
      x: region.x + (second & 0xffff) * (size.width + gap),
      y: region.y + (second >>> 16) * (size.height + gap),
    });
  }
  const art = sheet && region.width > 0 && region.height > 0 ? cutArt(sheet, region) : sheet;
  const size = art && reader.sizeOf(art);
  if (!art || !size) return undefined;
  const [flipX, flipY, transposed] = [29, 30, 31].map((bit) => ((first >>> bit) & 1) === 1);
  const offset = tileSet.vector(`${id}/tex_offset`, 0);
  const [x, y, width, height] = transposed
    ? [offset.y, offset.x, size.height, size.width]
    : [offset.x, offset.y, size.width, size.height];
  const centre = { x: width / 2 + (flipX ? -x : x), y: height / 2 + (flipY ? -y : y) };
  return { ...turned(art, centre, flipX, flipY, transposed), color: tileSet.color(`${id}/modulate`) };
}
