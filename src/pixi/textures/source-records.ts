import { type Renderer, type TextureSource, uid } from 'pixi.js';
import type { Profile } from '../../render/fill/profile.js';
import { copyOf, hasPicture, mayBeUploaded, pictureOf, type SourcePicture } from './resources.js';

/** A source that has changed more often than this is assumed to keep changing, and is not read again. */
const MAX_CHANGES = 2;

/** What is known of one source's texels. Views share it. This class is for a source whose resource is fixed. */
export class SourceRecord {
  readonly id = uid();
  /** By the part of the source that they describe. Null if that part cannot be read. */
  readonly profiles = new Map<string, Profile | null>();
  /** Incremented when profiles are dropped, or one that was awaited arrives. */
  version = 0;
  /** How often the texels have changed. */
  changes = 0;
  /** True once the record no longer follows its source. */
  private closed = false;

  constructor(protected readonly source: TextureSource) {
    this.listen('on');
  }

  /** What the GPU shows, if that is known and worth reading. */
  picture(): SourcePicture | undefined {
    const { source } = this;
    // The transparent texels of a premultiplied image may add light.
    const isPlain = hasPicture(source) && source.alphaMode !== 'premultiplied-alpha';
    return isPlain && !this.closed && this.changes <= MAX_CHANGES ? pictureOf(source) : undefined;
  }

  /** Takes a profile that was read in slices, from `_area` texels. */
  finish(key: string, profile: Profile | null, _area: number): void {
    this.profiles.set(key, profile);
    this.version++;
  }

  close(): void {
    this.closed = true;
    this.listen('off');
    this.forget();
  }

  protected listen(method: 'on' | 'off'): void {
    this.source[method]('update', this.forget, this)[method]('resize', this.forget, this);
    this.source[method]('destroy', this.close, this);
  }

  protected forget(): void {
    this.changes++;
    this.version++;
    this.profiles.clear();
  }
}

/**
 * The record of a canvas on one renderer. A canvas is known to match the GPU only at the moment of an upload, so it is
 * copied then, and the copy is read. If it was uploaded before the record began, nothing is known until its next update.
 */
class CanvasRecord extends SourceRecord {
  private copy: SourcePicture | undefined;

  constructor(
    source: TextureSource,
    renderer: Renderer,
    private readonly onClose: () => void,
  ) {
    super(source);
    if (mayBeUploaded(renderer, source)) return;
    renderer.texture.initSource(source);
    this.takeCopy();
  }

  override picture(): SourcePicture | undefined {
    return this.copy;
  }

  /** A large copy is let go once all of it has been read. That of an atlas is kept for the frames still to come. */
  override finish(key: string, profile: Profile | null, area: number): void {
    super.finish(key, profile, area);
    if (area >= this.source.pixelWidth * this.source.pixelHeight) this.copy = undefined;
  }

  override close(): void {
    super.close();
    this.onClose();
  }

  protected override listen(method: 'on' | 'off'): void {
    super.listen(method);
    this.source[method]('unload', this.close, this);
  }

  protected override forget(): void {
    super.forget();
    this.takeCopy();
  }

  private takeCopy(): void {
    const picture = super.picture();
    this.copy = picture && copyOf(picture);
  }
}

const fixedRecords = new WeakMap<TextureSource, SourceRecord>();
const canvasRecords = new WeakMap<Renderer, Map<TextureSource, SourceRecord>>();

export function fixedRecordOf(source: TextureSource): SourceRecord {
  const record = fixedRecords.get(source) ?? new SourceRecord(source);
  fixedRecords.set(source, record);
  return record;
}

/** The record lasts as long as the renderer keeps what it uploaded. */
export function canvasRecordOf(source: TextureSource, renderer: Renderer): SourceRecord {
  const records = canvasRecords.get(renderer) ?? startRecords(renderer);
  const record = records.get(source) ?? new CanvasRecord(source, renderer, () => records.delete(source));
  records.set(source, record);
  return record;
}

function startRecords(renderer: Renderer): Map<TextureSource, SourceRecord> {
  const records = new Map<TextureSource, SourceRecord>();
  const closeAll = (): void => {
    for (const record of records.values()) record.close();
  };
  renderer.runners.contextChange.add({ contextChange: closeAll });
  renderer.runners.destroy.add({ destroy: closeAll });
  canvasRecords.set(renderer, records);
  return records;
}
