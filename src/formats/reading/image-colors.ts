import { Unzlib } from 'fflate';
import { quote } from '../../config/errors.js';
import { bytesOf } from './decode.js';
import type { ImportJob } from './import.js';

/* What an image file's header says of its colours. Godot and Tiled show the stored values; browsers convert them. */

/** The X, Y and Z of sRGB's primaries, as an ICC profile states them. */
const SRGB_PRIMARIES = { rXYZ: [0.436, 0.222, 0.014], gXYZ: [0.385, 0.717, 0.097], bXYZ: [0.143, 0.061, 0.714] };
/** The x and y of sRGB's white, red, green and blue, as a PNG's cHRM chunk states them. */
const SRGB_CHROMATICITIES = [0.3127, 0.329, 0.64, 0.33, 0.3, 0.6, 0.15, 0.06];
const SRGB_GAMMA = 2.2;
/** The linear light that sRGB gives to a stored value of one half. */
const SRGB_HALF = 0.214;
/** The codes for sRGB's primaries and curve, as the first two bytes of a cICP chunk. */
const SRGB_CODES = 0x010d;
/** A difference below this moves a colour by about two levels of 255 at most. */
const TOLERANCE = 0.008;
/** A PNG stores fractions as multiples of 1 / 100,000, and an ICC profile as multiples of 1 / 65,536. */
const [PNG_UNIT, ICC_UNIT] = [100_000, 65_536];
/** How much of a profile is unpacked, and how much of a JPEG is searched for one. */
const [MAX_PACKED, MAX_HEADER] = [16_384, 262_144];

/** The images that each import has looked at. A tileset names its image once for each tile. */
const checked = new WeakMap<ImportJob, Set<string>>();

/** Warns if a browser will show an image in other colours than Godot or Tiled does. */
export function warnOfProfile(job: ImportJob, path: string): void {
  const paths = checked.get(job) ?? new Set();
  if (paths.has(path)) return;
  checked.set(job, paths.add(path));
  const bytes = /\.(png|jpe?g|webp)$/i.test(path) ? imageIn(job, path) : undefined;
  if (bytes && hasOtherColors(bytes))
    job.warn(
      `image ${quote(path)}`,
      'browsers apply its colour profile, which Godot and Tiled ignore, so its colours differ; remove the profile without converting the colours.',
    );
}

/** False if an image's format rules out see-through pixels. */
export function mayHaveAlpha(job: ImportJob, path: string): boolean {
  const bytes = imageIn(job, path);
  const chunks = bytes && chunksOf(bytes);
  if (!chunks) return !/\.jpe?g$/i.test(path);
  const [colorTypeAt, alphaBit] = [9, 4];
  return chunks.has('tRNS') || ((chunks.get('IHDR')?.[colorTypeAt] ?? alphaBit) & alphaBit) !== 0;
}

function imageIn(job: ImportJob, path: string): Uint8Array | undefined {
  const file = job.neighbours.peek(path);
  return typeof file === 'object' ? bytesOf(file) : undefined;
}

function hasOtherColors(bytes: Uint8Array): boolean {
  try {
    const chunks = chunksOf(bytes);
    return chunks ? !isSrgbPng(chunks) : !isSrgbProfile(embeddedProfile(bytes));
  } catch {
    // Browsers ignore a profile that is damaged.
    return false;
  }
}

/** A PNG's chunks before its pixels, by their type. Undefined for any other format. */
function chunksOf(bytes: Uint8Array): Map<string, Uint8Array> | undefined {
  if (textAt(bytes, 1, 3) !== 'PNG') return undefined;
  const chunks = new Map<string, Uint8Array>();
  // After the signature, each chunk is a length, a type, the data and a checksum.
  for (let at = 8; at + 8 <= bytes.length && !chunks.has('IDAT'); ) {
    const length = viewOf(bytes).getUint32(at);
    chunks.set(textAt(bytes, at + 4, 4), bytes.subarray(at + 8, at + 8 + length));
    at += length + 12;
  }
  return chunks;
}

/** The first of these chunks that a PNG has decides its colours. */
function isSrgbPng(chunks: Map<string, Uint8Array>): boolean {
  const [codes, packed, gamma, chromaticities] = ['cICP', 'iCCP', 'gAMA', 'cHRM'].map((type) => chunks.get(type));
  if (codes) return viewOf(codes).getUint16(0) === SRGB_CODES;
  if (packed) return isSrgbProfile(unpack(packed.subarray(packed.indexOf(0) + 2)));
  if (chunks.has('sRGB') || !gamma) return true;
  const fraction = (chunk: Uint8Array, n: number): number => viewOf(chunk).getUint32(4 * n) / PNG_UNIT;
  return (
    isNear(fraction(gamma, 0), 1 / SRGB_GAMMA) &&
    (!chromaticities || SRGB_CHROMATICITIES.every((value, n) => isNear(fraction(chromaticities, n), value)))
  );
}

function unpack(packed: Uint8Array): Uint8Array | undefined {
  let profile: Uint8Array | undefined;
  new Unzlib((part) => {
    profile ??= part;
  }).push(packed.subarray(0, MAX_PACKED));
  return profile;
}

/** A JPEG or a WebP holds its profile unpacked, after a marker and a few bytes of bookkeeping. */
function embeddedProfile(bytes: Uint8Array): Uint8Array | undefined {
  const marker = /ICC_PROFILE\0[\s\S]{2}|^RIFF[\s\S]{26}ICCP[\s\S]{4}/.exec(textAt(bytes, 0, MAX_HEADER));
  return marker ? bytes.subarray(marker.index + marker[0].length) : undefined;
}

/** Most profiles are sRGB under some other name, so this compares what they say. */
function isSrgbProfile(profile: Uint8Array | undefined): boolean {
  if (!profile || textAt(profile, 36, 4) !== 'acsp') return true;
  const view = viewOf(profile);
  // After a header of 128 bytes comes a count of tags, and then a name, a position and a length for each.
  const tags = new Map<string, number>();
  for (let n = 0; n < view.getUint32(128); n++)
    tags.set(textAt(profile, 132 + 12 * n, 4), view.getUint32(136 + 12 * n));
  const curve = tags.get('gTRC') ?? tags.get('kTRC');
  if (curve === undefined || !isNear(lightAtHalf(profile, curve), SRGB_HALF)) return false;
  return Object.entries(SRGB_PRIMARIES).every(([name, values]) => {
    const at = tags.get(name);
    return at === undefined || values.every((value, n) => isNear(view.getInt32(at + 8 + 4 * n) / ICC_UNIT, value));
  });
}

/** The linear light that a profile's curve gives to a stored value of one half. */
function lightAtHalf(profile: Uint8Array, at: number): number {
  const view = viewOf(profile);
  if (textAt(profile, at, 4) === 'para') {
    const parameter = (n: number): number => view.getInt32(at + 12 + 4 * n) / ICC_UNIT;
    const isPlainPower = view.getUint16(at + 8) === 0;
    return (isPlainPower ? 0.5 : parameter(1) / 2 + parameter(2)) ** parameter(0);
  }
  // A table with no entry is a straight line, and one with a single entry is a power.
  const count = view.getUint32(at + 8);
  const entry = (n: number): number => view.getUint16(at + 12 + 2 * n);
  if (count < 2) return 0.5 ** (count === 0 ? 1 : entry(0) / 256);
  return (entry((count - 1) >> 1) + entry(count >> 1)) / 2 / ICC_UNIT;
}

function isNear(a: number, b: number): boolean {
  return Math.abs(a - b) < TOLERANCE;
}

function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}

/** One character for each byte. */
function textAt(bytes: Uint8Array, at: number, length: number): string {
  return new TextDecoder('latin1').decode(bytes.subarray(at, at + length));
}
