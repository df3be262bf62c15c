import type { Rect, Size } from '../../../math/geometry.js';
import { boxFigure, crossFigures, type Figure, intoBox, MAX_COPIES, slicesOf } from '../figures.js';
import type { Sampling } from '../project.js';
import { type Art, type ArtReader, cutArt } from '../texture.js';
import type { GodotNode } from '../tree.js';
import { entryOf, isCall, type Value } from '../tscn.js';

export function spriteFigures(node: GodotNode, reader: ArtReader, inherited: Sampling): Figure[] {
  const whole = reader.read(node.resource('texture'));
  const region = node.flag('region_enabled', false) ? node.rect('region_rect') : undefined;
  if (!whole || (region && !(region.width > 0 && region.height > 0))) return [];
  const [columns, rows] = [node.number('hframes', 1), node.number('vframes', 1)];
  const coords = node.vector('frame_coords', 0);
  const index = node.number('frame', coords.y * columns + coords.x);
  if (![columns, rows, index].every(Number.isInteger) || columns < 1 || index < 0 || index >= columns * rows)
    throw node.fail(
      'frame',
      `frame ${index} is not in a grid of ${columns} x ${rows}; mend frame, hframes or vframes.`,
    );
  const art = region ? cutArt(whole, region) : whole;
  if (columns * rows === 1) return (region && pastTheEdge(node, reader, whole, region, inherited)) ?? placed(node, art);
  if (!art.size || !(art.options.gradient || art.options.regions))
    return placed(node, { ...art, margin: undefined, options: { ...art.options, cell: { columns, rows, index } } });
  const [width, height] = [art.size.width / columns, art.size.height / rows];
  return placed(
    node,
    cutArt(art, { x: (index % columns) * width, y: Math.floor(index / columns) * height, width, height }),
  );
}

/** The sprite is animated only if the scene plays it. */
export function animatedSpriteFigures(node: GodotNode, reader: ArtReader): Figure[] {
  const library = reader.ifLoaded(node.resource(node.keyAmong('sprite_frames', 'frames')));
  const listed = library?.value('animations');
  const animations = isCall(listed) ? listed.args : [];
  const named = (name: string): Value | undefined =>
    animations.find((animation) => entryOf(animation, 'name') === name);
  const [autoplay, current] = [node.text('autoplay'), node.text('animation') || 'default'];
  const animation = named(autoplay) ?? named(current) ?? animations[0];
  const list = entryOf(animation, 'frames');
  if (!library || !isCall(list) || list.args.length === 0) return [];
  const numberIn = (dictionary: Value | undefined, key: string, fallback: number): number => {
    const value = entryOf(dictionary, key);
    return typeof value === 'number' && Number.isFinite(value) ? value : fallback;
  };
  const rate = numberIn(animation, 'speed', 5) * node.number('speed_scale', 1);
  const frameOf = (frame: Value): { art: Art | undefined; seconds: number } => ({
    // Godot 3 lists the textures themselves.
    art: reader.read(
      library.resource('animations', isCall(frame) && frame.name === '' ? (entryOf(frame, 'texture') ?? null) : frame),
    ),
    seconds: numberIn(frame, 'duration', 1) / Math.abs(rate),
  });
  const first =
    named(autoplay) && autoplay !== current
      ? 0
      : Math.max(0, Math.min(Math.floor(node.number('frame', 0)), list.args.length - 1));
  const plays = rate !== 0 && (named(autoplay) !== undefined || node.flag('playing', false));
  const loop = ![false, 0].includes(entryOf(animation, 'loop') as boolean);
  const order = [...list.args.slice(first), ...(loop ? list.args.slice(0, first) : [])];
  if (rate < 0) order.push(...order.splice(1).reverse());
  const art = plays ? reader.animate(order.map(frameOf), loop) : frameOf(order[0]).art;
  return art ? placed(node, art) : [];
}

function boxOfSprite(node: GodotNode, { width, height }: Size): Rect {
  const { x, y } = node.vector('offset', 0);
  const back = node.flag('centered', true) ? 0.5 : 0;
  return { x: x - back * width, y: y - back * height, width, height };
}

function placed(node: GodotNode, art: Art): Figure[] {
  const { size, margin } = art;
  if (size && margin && Object.values(margin).some(Boolean)) {
    const box = boxOfSprite(node, { width: size.width + margin.width, height: size.height + margin.height });
    return intoBox([boxFigure(art, { x: margin.x, y: margin.y, ...size })], box, node);
  }
  const anchor = node.flag('centered', true) ? 0.5 : 0;
  return [
    { art, at: node.vector('offset', 0), anchor, flipX: node.flag('flip_h', false), flipY: node.flag('flip_v', false) },
  ];
}

/** Figures for a region that extends past a texture that clamps, clips or mirrors. Undefined if one piece is enough. */
function pastTheEdge(
  node: GodotNode,
  reader: ArtReader,
  art: Art,
  region: Rect,
  inherited: Sampling,
): Figure[] | undefined {
  const mode = art.margin ? 'clip' : (art.sampling.repeat ?? inherited.repeat);
  if (mode === 'repeat') return undefined;
  // A region that is meant to repeat nearly always starts at the corner. Other regions are parts of a sprite sheet.
  const size = reader.sizeOf(art, mode !== undefined && region.x <= 0 && region.y <= 0);
  if (
    !size ||
    (region.x >= 0 && region.y >= 0 && region.x + region.width <= size.width && region.y + region.height <= size.height)
  )
    return undefined;
  const across = slicesOf(region.x, region.width, size.width, mode ?? 'clamp');
  const down = slicesOf(region.y, region.height, size.height, mode ?? 'clamp');
  if (Math.max(across.length, down.length) === MAX_COPIES) reader.warn(`it is mirrored only ${MAX_COPIES} times.`);
  return intoBox(crossFigures({ ...art, size }, across, down), boxOfSprite(node, region), node);
}
