import { Buffer, BufferUsage, Geometry } from 'pixi.js';
import type { Slots } from '../../pieces/slots/slots.js';
import { QUAD_WORDS, VERTEX_WORDS } from '../../vertices/quads.js';
import type { Spans } from '../../vertices/spans.js';
import { destroyBuffer, type Upload } from './upload.js';

/** Two triangles over a quad's four vertices. */
const CORNERS = [0, 1, 2, 2, 1, 3];
export const QUAD_INDICES = CORNERS.length;
const QUAD_BYTES = 4 * QUAD_WORDS;

/** A vertex array on the GPU, with the indices that draw it in a slots's order. */
export class QuadBuffers {
  readonly geometry: Geometry;
  private readonly vertexBuffer: Buffer;
  private readonly indexBuffer: Buffer;
  private version = -1;

  constructor(
    private readonly upload: Upload,
    readonly words: Int32Array,
    private readonly indices: Uint32Array,
    readonly slots: Slots | null,
  ) {
    const buffer = new Buffer({ data: words, usage: BufferUsage.VERTEX | BufferUsage.COPY_DST });
    const stride = 4 * VERTEX_WORDS;
    this.vertexBuffer = buffer;
    this.indexBuffer = new Buffer({ data: indices, usage: BufferUsage.INDEX | BufferUsage.COPY_DST });
    this.geometry = new Geometry({
      attributes: {
        aPosition: { buffer, format: 'sint32x2', stride, offset: 0 },
        aColor: { buffer, format: 'unorm8x4', stride, offset: 8 },
        aTexels: { buffer, format: 'sint32x2', stride, offset: 12 },
        aBits: { buffer, format: 'sint32', stride, offset: 20 },
      },
      indexBuffer: this.indexBuffer,
    });
  }

  static of(upload: Upload, words: Int32Array, slots: Slots): QuadBuffers {
    const indices = new Uint32Array(QUAD_INDICES * Math.max(slots.length, slots.owners.length));
    return new QuadBuffers(upload, words, indices, slots);
  }

  /** One white quad from (0, 0) to (1, 1), which every tile layer stretches over what it shows. */
  static unit(upload: Upload): QuadBuffers {
    const words = [0, 1, 2, 3].flatMap((corner) => [corner & 1, corner >> 1, -1, 0, 0, corner]);
    return new QuadBuffers(upload, Int32Array.from(words), Uint32Array.from(CORNERS), null);
  }

  uploadQuads({ pairs, length, all }: Spans): void {
    if (all) this.upload(this.vertexBuffer, 0, this.words.byteLength);
    for (let i = 0; i < length && !all; i += 2)
      this.upload(this.vertexBuffer, pairs[i] * QUAD_BYTES, (pairs[i + 1] - pairs[i]) * QUAD_BYTES);
  }

  /** Uploads the part of the draw order that has changed. */
  uploadOrder(slots: Slots): void {
    if (slots.version === this.version) return;
    this.version = slots.version;
    const { indices } = this;
    let first = -1;
    let end = 0;
    for (let index = 0; index < slots.length; index++) {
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
    destroyBuffer(this.vertexBuffer);
    destroyBuffer(this.indexBuffer);
  }
}
