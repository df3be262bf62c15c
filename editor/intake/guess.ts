import type { LayerConfig, PieceConfig, ScatterLayerConfig, StripLayerConfig, TileLayerConfig } from 'bitecs-parallax';
import { idsOf } from '../../src/config/scene.js';
import { stemOf } from '../images/store.js';
import type { Draft } from '../model/draft.js';
import { baseOf, drawOrderOf, insertLayer, kindOf, pointOf } from '../model/layers.js';
import type { Traits } from './traits.js';

/* How loose images become layers. */

const AIRBORNE = /cloud|bird|star|sun|moon|planet|balloon|flake/i;

export interface Setting {
  /** The traits of the images that the scene's tiles show, by name. */
  known: ReadonlyMap<string, Traits>;
  /** The viewport's height, px. */
  height: number;
  selected: number | undefined;
}

const round = (value: number): number => Number(value.toFixed(3));

/** Adds layers for images, and gives the index of the one to select. */
export function addGuessedLayers(draft: Draft, images: readonly Traits[], setting: Setting): number {
  const isEmpty = draft.layers.length === 0;
  const backdrops = backToFront(backdropsAmong(images, setting.height, isEmpty));
  const small = images.filter((image) => !backdrops.includes(image));
  const known = new Map([...setting.known, ...images.map((image) => [image.name, image] as const)]);
  let { height, selected } = setting;
  if (backdrops.length > 0) {
    const tallest = Math.max(...backdrops.map((image) => image.height));
    const isWhole = backdrops.some(({ isOpaque }) => isOpaque) || backdrops.length > 1;
    if (isEmpty && !draft.get(['screen'])) {
      height = isWhole || tallest > height / 2 || backdrops[0].isPixelArt ? tallest * (isWhole ? 1 : 2) : height;
      draft.set(['screen'], { height });
    }
    const fills = tallest > height || (isWhole && backdrops.filter((image) => image.height === tallest).length > 1);
    selected = addBackdrops(draft, backdrops, known, { height, scale: fills ? round(height / tallest) : 1 });
  } else if (isEmpty && !draft.get(['screen'])) draft.set(['screen'], { height: Math.round(height) });
  const hill = hillFor(draft.layers, known, selected);
  const hillId = idsOf(draft.layers)[hill];
  const [flying, standing] = [true, false].map((flies) =>
    small.filter(({ name }) => AIRBORNE.test(stemOf(name)) === flies),
  );
  const base = draft.layers[hill] as TileLayerConfig | undefined;
  if (standing.length > 0)
    selected = insertLayer(draft, stripOf(standing, base, hillId, height), base ? hill : draft.layers.length - 1);
  if (flying.length > 0) {
    const index = insertLayer(draft, scatterOf(flying, height), skyOf(draft.layers, known));
    selected = standing.length > 0 && selected !== undefined ? selected + Number(index <= selected) : index;
  }
  return selected ?? 0;
}

function backdropsAmong(images: readonly Traits[], viewHeight: number, isEmpty: boolean): Traits[] {
  const isBand = ({ width, height, spans, isOpaque }: Traits): boolean =>
    spans && width >= 128 && (isOpaque || width >= 1.3 * height);
  const bands = images.filter(isBand);
  const height = bands.length > 0 && isEmpty ? Math.max(...bands.map((band) => band.height)) : viewHeight;
  const isLarge = (image: Traits): boolean =>
    image.width >= 1.2 * height ||
    (image.isOpaque && (image.height >= 0.9 * height || (isEmpty && bands.length === 0)));
  const sure = images.filter((image) => isBand(image) || isLarge(image));
  // Artists export the layers of one picture at one height.
  return images.filter((image) =>
    sure.some((other) => other === image || (other.height === image.height && image.width >= other.width / 2)),
  );
}

/** What is opaque goes to the back. Then by number, starting from the fuller end; else by what the names suggest, then from full to sparse. */
function backToFront(images: Traits[]): Traits[] {
  const numberOf = ({ name }: Traits): number => Number(stemOf(name).match(/\d+/g)?.at(-1));
  const isNumbered =
    new Set(images.map(numberOf)).size === images.length && images.every((image) => numberOf(image) >= 0);
  const depthOf = ({ name }: Traits): number => {
    const says = (pattern: RegExp): number => Number(pattern.test(stemOf(name)));
    return (
      2 * says(/fore|front|near|close|\bfg\b/i) -
      2 * says(/far|distant/i) -
      says(/back|bg/i) -
      3 * says(/cloud/i) -
      5 * says(/sky|star|sun|moon/i)
    );
  };
  const ordered = images.toSorted((a, b) =>
    isNumbered ? numberOf(a) - numberOf(b) : depthOf(a) - depthOf(b) || b.cover - a.cover,
  );
  if (isNumbered && ordered.length > 1 && ordered[0].cover < ordered[ordered.length - 1].cover) ordered.reverse();
  return ordered.sort((a, b) => Number(b.isOpaque) - Number(a.isOpaque));
}

/** @returns the index of the front one */
function addBackdrops(
  draft: Draft,
  images: readonly Traits[],
  known: Setting['known'],
  fit: { height: number; scale: number },
): number {
  const factors = draft.layers.flatMap((layer) => (baseOf(layer) ? [] : pointOf(layer.factor, 1).x));
  const nearest = Math.max(0, ...factors);
  const pixelArt = images.filter(({ isPixelArt }) => isPixelArt).length > images.length / 2 || undefined;
  let index = 0;
  images.forEach((image, n) => {
    const isSky = n === 0 && image.isOpaque;
    const share =
      nearest === 0
        ? images.length === 1
          ? 0.5
          : 0.12 ** ((images.length - 1 - n) / (images.length - 1))
        : (n + 1) / images.length;
    const factor =
      isSky && images.length + factors.length > 1 ? 0 : round(nearest + share * Math.max(1 - nearest, 0.3));
    const hangs = image.top !== undefined && image.bottom === undefined;
    const isShort = isSky && Math.abs(image.height * fit.scale - fit.height) > 1;
    const layer: TileLayerConfig = {
      id: stemOf(image.name),
      image: image.name,
      factor: { x: factor, y: round(factor / 4) },
      align: hangs ? undefined : { y: 1 },
      fit: isShort ? 'height' : undefined,
      scale: isShort || fit.scale === 1 ? undefined : fit.scale,
      mirror: (image.spans && !image.wraps) || undefined,
      extend: image.top || image.bottom ? { top: image.top, bottom: image.bottom } : undefined,
      pixelArt,
    };
    // In front, a new sky would hide all the work.
    index = insertLayer(draft, layer, isSky ? skyOf(draft.layers, known) : (drawOrderOf(draft.layers).at(-1) ?? -1));
  });
  return index;
}

function isFilling(layer: LayerConfig, known: Setting['known']): boolean {
  const { image = '#', gradient } = layer as TileLayerConfig;
  return (
    kindOf(layer) === 'tile' && (gradient !== undefined || image.startsWith('#') || known.get(image)?.isOpaque === true)
  );
}

/** The rearmost layer if it fills the view, or -1. */
function skyOf(layers: readonly LayerConfig[], known: Setting['known']): number {
  const [back] = drawOrderOf(layers);
  return back !== undefined && isFilling(layers[back], known) ? back : -1;
}

/** The tile that is selected or that the selection stands on, or else the frontmost with ground all along; or -1. */
function hillFor(layers: readonly LayerConfig[], known: Setting['known'], selected: number | undefined): number {
  const traitsAt = (n: number): Traits | undefined =>
    layers[n] && kindOf(layers[n]) === 'tile' ? known.get((layers[n] as TileLayerConfig).image ?? '') : undefined;
  const on = selected === undefined ? undefined : baseOf(layers[selected]);
  const chosen = on === undefined ? (selected ?? -1) : idsOf(layers).indexOf(on);
  const isSky = (n: number): boolean => n === skyOf(layers, known);
  if (traitsAt(chosen) && !isSky(chosen)) return chosen;
  return drawOrderOf(layers).findLast((n) => traitsAt(n)?.bottom && !isSky(n)) ?? -1;
}

/** Names them by what their names start with. */
function idOf(images: readonly Traits[], otherwise: string): string {
  const stems = new Set(images.map(({ name }) => stemOf(name).replace(/[\W_]*\d+$/, '')));
  return (stems.size === 1 && [...stems][0]) || otherwise;
}

function piecesOfImages(images: readonly Traits[], scale: number, pixelArt: boolean): PieceConfig[] {
  const sizes = pixelArt ? round(scale) : [round(0.8 * scale), round(1.1 * scale)];
  return images.map(({ name }) => ({ image: name, scale: sizes === 1 ? undefined : sizes, flipX: 'random' }));
}

function stripOf(
  images: readonly Traits[],
  hill: TileLayerConfig | undefined,
  on: string | undefined,
  viewHeight: number,
): StripLayerConfig {
  const pixelArt = hill ? hill.pixelArt === true : images.every(({ isPixelArt }) => isPixelArt);
  const scale = Math.min(
    pointOf(hill?.scale, 1).y,
    (0.4 * viewHeight) / Math.max(...images.map(({ height }) => height)),
  );
  const width = (scale * images.reduce((sum, image) => sum + image.width, 0)) / images.length;
  const pieces = piecesOfImages(images, scale, pixelArt);
  return {
    kind: 'strip',
    id: idOf(images, 'scenery'),
    ...(hill ? { on, offset: { y: Math.max(1, Math.round(viewHeight / 150)) } } : { align: { y: 1 } }),
    gap: [Math.round(width / 3), Math.round(3 * width)],
    order: images.length > 2 ? 'shuffle' : undefined,
    pixelArt: pixelArt || undefined,
    pieces: hill ? pieces : pieces.map((piece) => ({ ...piece, anchor: { y: 1 } })),
  };
}

function scatterOf(images: readonly Traits[], viewHeight: number): ScatterLayerConfig {
  const pixelArt = images.every(({ isPixelArt }) => isPixelArt);
  const scale = Math.min(1, (0.2 * viewHeight) / Math.max(...images.map(({ height }) => height)));
  const width = scale * Math.max(...images.map((image) => image.width));
  return {
    kind: 'scatter',
    id: idOf(images, 'in the sky'),
    factor: { x: 0.08, y: 0.02 },
    spacing: { x: Math.round(Math.max(2.5 * width, viewHeight / 3)), y: Math.round(viewHeight / 4) },
    bounds: { bottom: Math.round(0.35 * viewHeight) },
    pixelArt: pixelArt || undefined,
    pieces: piecesOfImages(images, scale, pixelArt),
  };
}
