import type * as v from 'valibot';
import { ParallaxError, quote } from '../config/errors.js';
import { parse } from '../config/parse.js';
import type { Rect } from '../math/geometry.js';
import { animationOf, type Cel, celsOfTag, type SheetAnimation } from './animations.js';
import { frameSchema, listedFrameSchema, type Meta, sheetSchema } from './sheet-schema.js';

/** A sprite sheet. All lengths are in texels of its image; divide them by `scale` for px. */
export interface Sheet {
  /** The image's file name, relative to the sheet's own file. */
  image: string;
  /** Texels to a px: `meta.scale`, or else the number in an image's name such as `art@2x.png`, or else 1. */
  scale: number;
  /** The frames by name, in the file's order. */
  frames: Map<string, SheetFrame>;
  /** Aseprite's tags and TexturePacker's `animations`, by name. */
  animations: Map<string, SheetAnimation>;
}

export interface SheetFrame {
  /** The part of the image that the frame takes up. If it is `rotated`, this is as wide as the picture is high. */
  rect: Rect;
  /** Whether the picture is stored a quarter turn clockwise. */
  rotated: boolean;
  /** How much was trimmed off the picture's left and top. */
  offset: { x: number; y: number };
  /** The picture's size before it was trimmed. */
  size: { width: number; height: number };
}

type SheetJson = { frames: object; meta?: object };

export const EXPORT_AGAIN = 'export it from TexturePacker or Aseprite as "JSON (Hash)" or "JSON (Array)".';

/** Whether some JSON is meant as a sprite sheet. `readSheet` may still find a fault in it. */
export function isSheet(json: unknown): boolean {
  if (!isObject(json) || !isObject(json.frames)) return false;
  return isObject(json.meta) || Object.values(json.frames).some((entry) => isObject(entry) && 'frame' in entry);
}

/**
 * Reads TexturePacker's or Aseprite's JSON, with its frames as a hash or as a list.
 * @param path the place that errors name, such as `sheets[0]`
 * @param fileName the sheet's own. Aseprite may leave `meta.image` out, and the image is then the PNG of that name
 */
export function readSheet(json: unknown, path: string, fileName?: string): Sheet {
  if (!isSheet(json)) {
    const problem =
      isObject(json) && Array.isArray(json.textures)
        ? 'the file is a Phaser multi-atlas'
        : 'the file is not a sprite sheet, as it has no "frames"';
    throw new ParallaxError('invalid-file', path, `${problem}; ${EXPORT_AGAIN}`);
  }
  try {
    return read(json as SheetJson, /([^/]+)\.json$/i.exec(fileName ?? '')?.[1].concat('.png'));
  } catch (error) {
    if (!(error instanceof ParallaxError)) throw error;
    throw new ParallaxError('invalid-file', path, `in the sheet, ${error.message}`, { cause: error });
  }
}

function read(json: SheetJson, defaultImage: string | undefined): Sheet {
  const { meta, animations: lists } = parse(
    sheetSchema,
    { ...json, meta: { ...(defaultImage && { image: defaultImage }), ...json.meta } },
    '',
  );
  const frames = new Map<string, SheetFrame>();
  const cels: Cel[] = [];
  for (const [key, entry] of Object.entries(json.frames)) {
    const isListed = Array.isArray(json.frames);
    const place = `frames[${isListed ? key : quote(key)}]`;
    const name = isListed ? parse(listedFrameSchema, entry, place).filename : key;
    const given = parse(frameSchema, entry, place);
    const frame = frameOf(given);
    if (frames.has(name) && JSON.stringify(frames.get(name)) !== JSON.stringify(frame))
      throw fault(place, `two frames are called ${quote(name)}; export the sheet with a name for each frame.`);
    frames.set(name, frame);
    cels.push({ name, seconds: (given.duration ?? 0) / 1000 });
  }
  const animations = new Map<string, SheetAnimation>();
  const celsByName = new Map(cels.map((cel) => [cel.name, cel]));
  for (const [name, list] of Object.entries(lists)) {
    // The frames of a multipack's animation may be in its other sheets.
    if (list.length > 0) animations.set(name, animationOf(list.map((name) => celsByName.get(name) ?? { name })));
  }
  for (const tag of meta.frameTags) {
    // Aseprite lists every tag even if only some frames were exported, and lets tags share a name.
    if (tag.from <= tag.to && tag.to < cels.length && !animations.has(tag.name))
      animations.set(tag.name, animationOf(celsOfTag(tag, cels)));
  }
  return { image: imageOf(meta), scale: scaleOf(meta), frames, animations };
}

function frameOf(given: v.InferOutput<typeof frameSchema>): SheetFrame {
  const { x, y, w, h } = given.frame;
  const { rotated, trimmed, spriteSourceSize, sourceSize } = given;
  const isTrimmed = trimmed !== false && sourceSize;
  const size = isTrimmed ? sourceSize : given.frame;
  return {
    rect: { x, y, width: rotated ? h : w, height: rotated ? w : h },
    rotated,
    offset: isTrimmed && spriteSourceSize ? spriteSourceSize : { x: 0, y: 0 },
    // A frame with nothing in it may have been trimmed to no size at all.
    size: { width: Math.max(1, size.w), height: Math.max(1, size.h) },
  };
}

/** Older Aseprite writes the image's whole path on the artist's disk, of which only the file's name is of use. */
function imageOf({ image, app }: Meta): string {
  const path = image.replaceAll('\\', '/');
  const isOnDisk = /^[a-z]:\//i.test(path) || (path.startsWith('/') && /aseprite|libresprite/i.test(String(app)));
  return isOnDisk ? path.slice(path.lastIndexOf('/') + 1) : path;
}

function scaleOf({ image, scale }: Meta): number {
  const number = Number(scale ?? /@(\d[\d.]*)x/.exec(image)?.[1] ?? 1);
  if (!(number > 0 && number < Infinity)) throw fault('meta.scale', `got ${quote(scale)}; use a number above 0.`);
  return number;
}

function fault(place: string, problem: string): ParallaxError {
  return new ParallaxError('invalid-file', place, problem);
}

function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null;
}
