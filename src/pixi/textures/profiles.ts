import type { Texture, TextureSource } from 'pixi.js';
import { Profile } from '../../render/fill/profile.js';
import { type Frame, sizeByName } from '../../render/frames.js';
import { readCoverage } from './coverage.js';
import { Texels } from './texels.js';

/** A cache of the profiles of one source's images. It is keyed by the source, so every view shares it. */
class ProfileCache {
  readonly profiles = new Map<string, Profile | null>();
  changes = 0;

  constructor(source: TextureSource) {
    const forget = (): void => {
      this.changes++;
      this.profiles.clear();
    };
    source.on('update', forget).on('resize', forget);
  }
}

/** A source that has changed more often than this is assumed to keep changing, and is not read again. */
const MAX_CHANGES = 2;

const cacheBySource = new WeakMap<TextureSource, ProfileCache>();

/** A frame's current profile, or null if its pixels cannot be read. */
export class FrameProfile {
  private readonly cache: ProfileCache;
  private profile: Profile | null = null;
  private changes = -1;

  constructor(
    private readonly frame: Frame,
    private readonly texture: Texture,
  ) {
    this.cache = cacheBySource.get(texture.source) ?? new ProfileCache(texture.source);
    cacheBySource.set(texture.source, this.cache);
  }

  get(): Profile | null {
    if (this.changes !== this.cache.changes) this.refresh();
    return this.profile;
  }

  private refresh(): void {
    const { frame, texture } = this;
    const { profiles, changes } = this.cache;
    const texels = new Texels(texture);
    const rect = texels.rectOf(frame);
    const key = JSON.stringify([texels, rect]);
    if (!profiles.has(key)) {
      const isWorthIt = changes <= MAX_CHANGES && rect.width * rect.height <= 2 ** 25;
      const coverage = isWorthIt && isPlain(frame, texture.source) ? readCoverage(frame, texture) : undefined;
      profiles.set(key, coverage ? new Profile(coverage) : null);
    }
    this.profile = profiles.get(key) ?? null;
    this.changes = changes;
  }
}

/** False for a video, a render texture, or a premultiplied image, whose transparent texels may add light. */
function isPlain({ image }: Frame, { uploadMethodId, alphaMode }: TextureSource): boolean {
  return sizeByName(image) !== undefined || (uploadMethodId === 'image' && alphaMode !== 'premultiplied-alpha');
}
