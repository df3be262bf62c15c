import type { Rect } from '../../math/geometry.js';
import { type Profile, ProfileBuilder } from '../../render/fill/profile.js';
import { alphaOf, partOfTexture, readPixels } from './coverage.js';
import { fetchFromGpu } from './fetch-from-gpu.js';
import { isBitmap, type SourcePicture } from './resources.js';
import type { Texels } from './texels.js';

/** About how many texels are read in one go. That takes a few ms. */
export const SLICE = 2 ** 18;

/** Reads a rectangle of an image's texels, and yields between slices. Returns null if they cannot be read. */
export function* readProfile(texels: Texels, rect: Rect, picture: SourcePicture): Generator<void, Profile | null> {
  if (isBitmap(picture.picture) || rect.width * rect.height <= SLICE) return yield* readSlices(texels, rect, picture);
  const fetched: { bitmap?: ImageBitmap | null } = {};
  void fetchFromGpu(picture.picture).then((bitmap) => Object.assign(fetched, { bitmap }));
  while (fetched.bitmap === undefined) yield;
  const profile = yield* readSlices(texels, rect, { ...picture, picture: fetched.bitmap ?? picture.picture });
  fetched.bitmap?.close();
  return profile;
}

function* readSlices(texels: Texels, rect: Rect, picture: SourcePicture): Generator<void, Profile | null> {
  const builder = new ProfileBuilder(rect);
  const rows = Math.ceil(SLICE / rect.width);
  // Every read of a canvas may have to wait for the GPU, so a canvas is read in one go.
  const isSliced = isBitmap(picture.picture);
  const whole = isSliced ? undefined : readPixels(picture, partOfTexture(texels, rect));
  for (let top = 0; top < rect.height; top += rows) {
    if (top > 0) yield;
    const slice = { ...rect, y: rect.y + top, height: Math.min(rows, rect.height - top) };
    const pixels = isSliced ? readPixels(picture, partOfTexture(texels, slice)) : whole;
    if (!pixels) return null;
    builder.add(alphaOf(texels, slice, pixels));
  }
  return builder.finish();
}
