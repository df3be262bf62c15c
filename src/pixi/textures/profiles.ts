import type { Renderer, Texture, TextureSource } from 'pixi.js';
import { type Profile, ProfileBuilder } from '../../render/fill/profile.js';
import { type Coverage, type Frame, sizeByName } from '../../render/frames.js';
import { Chores } from './chores.js';
import { readCoverage } from './coverage.js';
import { readProfile, SLICE } from './read-profile.js';
import { isFixed } from './resources.js';
import { canvasRecordOf, fixedRecordOf, type SourceRecord } from './source-records.js';
import { Texels } from './texels.js';

/** An image of more texels than this is never read. */
const MAX_TEXELS = 2 ** 25;

/** Reads the profiles that a view asks for: small ones at once, and large ones in slices between frames. */
export class Profiles {
  readonly chores = new Chores();
  /** What is being read, so that it is not begun twice. */
  private readonly begun = new Set<string>();

  constructor(private readonly renderer: Renderer) {}

  /** @param source what is drawn: the texture's source, or its mipmapped copy, whose resource is always fixed */
  recordOf(texture: Texture, source: TextureSource): SourceRecord {
    const mayChange = source === texture.source && source.uploadMethodId === 'image' && !isFixed(texture);
    return mayChange ? canvasRecordOf(source, this.renderer) : fixedRecordOf(source);
  }

  /** Null if the profile is not ready or cannot be read. The record's version changes when it becomes ready. */
  find(frame: Frame, texture: Texture, record: SourceRecord): Profile | null {
    const texels = new Texels(texture);
    const rect = texels.rectOf(frame);
    const key = JSON.stringify([texels, rect]);
    const { profiles } = record;
    const area = rect.width * rect.height;
    if (profiles.has(key) || area > MAX_TEXELS) return profiles.get(key) ?? null;
    const picture = record.picture();
    if (sizeByName(frame.image)) {
      const builder = new ProfileBuilder(rect);
      builder.add(readCoverage(frame, texture) as Coverage);
      profiles.set(key, builder.finish());
    } else if (picture) {
      const reading = readProfile(texels, rect, picture);
      if (area <= SLICE) profiles.set(key, reading.next().value ?? null);
      else this.begin(record, key, reading, area);
    }
    return profiles.get(key) ?? null;
  }

  private begin(record: SourceRecord, key: string, reading: Iterator<void, Profile | null>, area: number): void {
    const { begun } = this;
    const { changes, profiles } = record;
    const name = `${record.id} ${changes} ${key}`;
    function* work(): Generator<void, void> {
      // The source may change or be destroyed between two slices, and another view may finish first.
      while (record.changes === changes && !profiles.has(key)) {
        const { done, value } = reading.next();
        if (done) record.finish(key, value, area);
        else yield;
      }
      begun.delete(name);
    }
    if (!begun.has(name)) this.chores.add(work());
    begun.add(name);
  }
}

/** A frame's current profile. While it is null, all of the frame is drawn. */
export class FrameProfile {
  private record: SourceRecord;
  private profile: Profile | null = null;
  private version = -1;

  constructor(
    private readonly profiles: Profiles,
    private readonly frame: Frame,
    private readonly texture: Texture,
    private readonly source: TextureSource,
  ) {
    this.record = profiles.recordOf(texture, source);
  }

  get(): Profile | null {
    if (this.version !== this.record.version) this.refresh();
    return this.profile;
  }

  private refresh(): void {
    const { profiles, frame, texture, source } = this;
    // The source may have been unloaded, or given another kind of resource.
    this.record = profiles.recordOf(texture, source);
    this.profile = profiles.find(frame, texture, this.record);
    this.version = this.record.version;
  }
}
