import { Buffer, BufferUsage, Geometry } from 'pixi.js';
import type { Slots } from '../../pieces/slots/slots.js';
import type { MotionProgram } from '../../render/vertices/quad-motion.js';
import { QUAD_WORDS, type Quads, VERTEX_WORDS } from '../../render/vertices/quads.js';
import type { Spans } from '../../render/vertices/spans.js';
import { destroyBuffer, type Upload } from './upload.js';

/** Two triangles over a quad's four vertices. */
const CORNERS = [0, 1, 2, 2, 1, 3];
export const QUAD_INDICES = CORNERS.length;
const VERTICES = BufferUsage.VERTEX | BufferUsage.COPY_DST;

/** Each upload to a buffer that the GPU is reading is a copy of its own there, and Vulkan drivers warn of more than 15. */
const FEW_UPLOADS = 3;
const CHEAP_QUADS = 1024;

/** A vertex array on the GPU, with the indices that draw it. */
export class QuadBuffers {
  readonly geometry: Geometry;
  private readonly vertexBuffer: Buffer;
  private readonly motionBuffer: Buffer | undefined;
  private readonly indexBuffer: Buffer;
  private version = -1;

  /** @param motionWords if not given, each vertex of `words` is followed by those of the program */
  private constructor(
    private readonly upload: Upload,
    readonly words: Int32Array,
    private readonly indices: Uint32Array,
    readonly slots: Slots | null,
    program: MotionProgram | null,
    motionWords?: Int32Array,
  ) {
    const buffer = new Buffer({ data: words, usage: VERTICES });
    const { attributes = [], words: extra = 0 } = program ?? {};
    const stride = 4 * (VERTEX_WORDS + (motionWords ? 0 : extra));
    this.vertexBuffer = buffer;
    if (motionWords && extra > 0) this.motionBuffer = new Buffer({ data: motionWords, usage: VERTICES });
    this.indexBuffer = new Buffer({ data: indices, usage: BufferUsage.INDEX | BufferUsage.COPY_DST });
    const where = motionWords ? { buffer: this.motionBuffer, stride: 4 * extra } : { buffer, stride };
    // All but the last have four words.
    const added = attributes.map(([name, size], n) => [
      name,
      { ...where, format: `sint32x${size}`, offset: 16 * n + (motionWords ? 0 : 4 * VERTEX_WORDS) },
    ]);
    this.geometry = new Geometry({
      attributes: {
        aPosition: { buffer, format: 'sint32x2', stride, offset: 0 },
        aColor: { buffer, format: 'unorm8x4', stride, offset: 8 },
        aTexels: { buffer, format: 'sint32x2', stride, offset: 12 },
        aBits: { buffer, format: 'sint32', stride, offset: 20 },
        ...Object.fromEntries(added),
      },
      indexBuffer: this.indexBuffer,
    });
  }

  /** A pane's quads, drawn in its slots' order. */
  static of(upload: Upload, { words, program, motionWords }: Quads, slots: Slots): QuadBuffers {
    const indices = new Uint32Array(QUAD_INDICES * Math.max(slots.length, slots.owners.length));
    return new QuadBuffers(upload, words, indices, slots, program, motionWords);
  }

  /** Quads that are drawn in the order that they stand in. */
  static inOrder(upload: Upload, words: Int32Array, program: MotionProgram | null): QuadBuffers {
    const length = (QUAD_INDICES * words.length) / (QUAD_WORDS + 4 * (program?.words ?? 0));
    const indices = Uint32Array.from(
      { length },
      (_, i) => 4 * Math.floor(i / QUAD_INDICES) + CORNERS[i % QUAD_INDICES],
    );
    return new QuadBuffers(upload, words, indices, null, program);
  }

  /** One white quad from (0, 0) to (1, 1), which a tile layer stretches over what it shows. */
  static unit(upload: Upload): QuadBuffers {
    const words = [0, 1, 2, 3].flatMap((corner) => [corner & 1, corner >> 1, -1, 0, 0, corner]);
    return QuadBuffers.inOrder(upload, Int32Array.from(words), null);
  }

  uploadWords(from: number, to: number): void {
    this.upload(this.vertexBuffer, 4 * from, 4 * (to - from));
  }

  uploadQuads(fresh: Spans): void {
    if (fresh.length > 2 * FEW_UPLOADS) fresh.joinWithin(CHEAP_QUADS);
    this.uploadSpans(this.vertexBuffer, fresh);
    if (this.motionBuffer) this.uploadSpans(this.motionBuffer, fresh);
  }

  private uploadSpans(buffer: Buffer, { pairs, length, all }: Spans): void {
    const { byteLength } = buffer.data;
    const size = ((byteLength / this.words.length) * QUAD_WORDS + 0.5) | 0;
    if (all) this.upload(buffer, 0, byteLength);
    for (let i = 0; i < length && !all; i += 2) this.upload(buffer, pairs[i] * size, (pairs[i + 1] - pairs[i]) * size);
  }

  /** Uploads the part of the draw order that has changed. */
  uploadOrder(slots: Slots): void {
    if (slots.version === this.version) return;
    const from = this.version < 0 ? 0 : slots.steady;
    this.version = slots.version;
    const { indices } = this;
    let first = -1;
    let end = 0;
    for (let index = from; index < slots.length; index++) {
      const at = index * QUAD_INDICES;
      const vertex = 4 * slots.slotAt(index);
      if (indices[at + 1] === vertex + 1) continue;
      for (let i = 0; i < QUAD_INDICES; i++) indices[at + i] = vertex + CORNERS[i];
      if (first < 0) first = at;
      end = at + QUAD_INDICES;
    }
    if (first >= 0) this.upload(this.indexBuffer, 4 * first, 4 * (end - first));
  }

  destroy(): void {
    this.geometry.destroy(false);
    for (const buffer of [this.vertexBuffer, this.motionBuffer, this.indexBuffer]) if (buffer) destroyBuffer(buffer);
  }
}
