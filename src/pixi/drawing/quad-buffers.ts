import { Buffer, BufferUsage, Geometry } from 'pixi.js';
import type { PanePieces } from '../../pieces/pane-pieces.js';
import type { DrawOrder } from '../../render/draw-order.js';
import { attributeWords, type ShaderPart } from '../../render/shaders/part.js';
import { QUAD_WORDS, VERTEX_WORDS } from '../../render/vertices/quads.js';
import type { Spans } from '../../render/vertices/spans.js';
import { destroyBuffer, type Upload } from './upload.js';

/** Two triangles over a quad's four vertices. */
const CORNERS = [0, 1, 2, 2, 1, 3];
export const QUAD_INDICES = CORNERS.length;
const VERTICES = BufferUsage.VERTEX | BufferUsage.COPY_DST;

/**
 * Each upload to a buffer in use costs a copy on the GPU, and Vulkan drivers warn above 15. So beyond FEW_UPLOADS,
 * dirty ranges that lie within CHEAP_QUADS are merged.
 */
const FEW_UPLOADS = 3;
const CHEAP_QUADS = 1024;

const indicesInOrder = (quads: number): Uint32Array =>
  new Uint32Array(QUAD_INDICES * quads).map((_, i) => 4 * Math.floor(i / QUAD_INDICES) + CORNERS[i % QUAD_INDICES]);

/** Quads whose vertices hold only their own numbers. Instancing would spare these, but is far slower on some GPUs. */
export class NumberedQuads {
  readonly geometry: Geometry;
  private readonly buffers: Buffer[];

  constructor(readonly capacity: number) {
    const buffer = new Buffer({ data: new Int32Array(4 * capacity).map((_, i) => i), usage: VERTICES });
    const indexBuffer = new Buffer({ data: indicesInOrder(capacity), usage: BufferUsage.INDEX | BufferUsage.COPY_DST });
    this.buffers = [buffer, indexBuffer];
    this.geometry = new Geometry({
      attributes: { aVertex: { buffer, format: 'sint32', stride: 4, offset: 0 } },
      indexBuffer,
    });
  }

  destroy(): void {
    this.geometry.destroy(false);
    for (const buffer of this.buffers) destroyBuffer(buffer);
  }
}

/** A vertex array on the GPU, with the indices that draw it. */
export class QuadBuffers {
  readonly geometry: Geometry;
  private readonly vertexBuffer: Buffer;
  private readonly effectBuffer: Buffer | undefined;
  private readonly indexBuffer: Buffer;
  private version = -1;

  /** @param effectWords the attributes of the parts. If not given, they follow each vertex in `words`. */
  private constructor(
    private readonly upload: Upload,
    readonly words: Int32Array,
    private readonly indices: Uint32Array,
    parts: readonly ShaderPart[],
    effectWords?: Int32Array,
    /** The `DrawOrder.quads` that the indices follow. */
    readonly sequence?: Int32Array,
  ) {
    const buffer = new Buffer({ data: words, usage: VERTICES });
    const extra = attributeWords(parts);
    const stride = 4 * (VERTEX_WORDS + (effectWords ? 0 : extra));
    this.vertexBuffer = buffer;
    if (effectWords && extra > 0) this.effectBuffer = new Buffer({ data: effectWords, usage: VERTICES });
    this.indexBuffer = new Buffer({ data: indices, usage: BufferUsage.INDEX | BufferUsage.COPY_DST });
    const where = effectWords ? { buffer: this.effectBuffer, stride: 4 * extra } : { buffer, stride };
    let end = effectWords ? 0 : 4 * VERTEX_WORDS;
    const added = parts
      .flatMap(({ attributes = {} }) => Object.entries(attributes))
      .map(([name, size]) => {
        end += 4 * size;
        return [name, { ...where, format: size === 1 ? 'sint32' : `sint32x${size}`, offset: end - 4 * size }];
      });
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

  /** A pane's quads, drawn in its draw order. */
  static of(upload: Upload, { quads, order }: PanePieces): QuadBuffers {
    const indices = new Uint32Array(QUAD_INDICES * order.quads.length);
    return new QuadBuffers(upload, quads.words, indices, quads.effects, quads.effectWords, order.quads);
  }

  /** Quads that are drawn in array order. */
  static inOrder(upload: Upload, words: Int32Array, parts: readonly ShaderPart[]): QuadBuffers {
    const quads = words.length / (QUAD_WORDS + 4 * attributeWords(parts));
    return new QuadBuffers(upload, words, indicesInOrder(quads), parts);
  }

  /** One white quad from (0, 0) to (1, 1), which a surface stretches over what it shows. */
  static unit(upload: Upload): QuadBuffers {
    const words = [0, 1, 2, 3].flatMap((corner) => [corner & 1, corner >> 1, -1, 0, 0, corner]);
    return QuadBuffers.inOrder(upload, Int32Array.from(words), []);
  }

  uploadWords(from: number, to: number): void {
    this.upload(this.vertexBuffer, 4 * from, 4 * (to - from));
  }

  uploadQuads(fresh: Spans): void {
    if (fresh.length > 2 * FEW_UPLOADS) fresh.joinWithin(CHEAP_QUADS);
    this.uploadSpans(this.vertexBuffer, fresh);
    if (this.effectBuffer) this.uploadSpans(this.effectBuffer, fresh);
  }

  private uploadSpans(buffer: Buffer, { pairs, length, all }: Spans): void {
    const { byteLength } = buffer.data;
    const size = ((byteLength / this.words.length) * QUAD_WORDS + 0.5) | 0;
    if (all) this.upload(buffer, 0, byteLength);
    for (let i = 0; i < length && !all; i += 2) this.upload(buffer, pairs[i] * size, (pairs[i + 1] - pairs[i]) * size);
  }

  /** Uploads the part of the draw order that has changed. */
  uploadOrder({ version, quads }: DrawOrder): void {
    if (version === this.version) return;
    this.version = version;
    const { indices } = this;
    let first = -1;
    let end = 0;
    for (let index = 0; index < quads.length; index++) {
      const at = index * QUAD_INDICES;
      const vertex = 4 * quads[index];
      if (indices[at + 1] === vertex + 1) continue;
      for (let i = 0; i < QUAD_INDICES; i++) indices[at + i] = vertex + CORNERS[i];
      if (first < 0) first = at;
      end = at + QUAD_INDICES;
    }
    if (first >= 0) this.upload(this.indexBuffer, 4 * first, 4 * (end - first));
  }

  destroy(): void {
    this.geometry.destroy(false);
    for (const buffer of [this.vertexBuffer, this.effectBuffer, this.indexBuffer]) if (buffer) destroyBuffer(buffer);
  }
}
