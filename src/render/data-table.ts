/** Bytes that a surface's shader reads as its second texture, `t1`, with four to a texel. */
export class DataTable {
  readonly bytes: Uint8Array;
  /** Whoever writes `bytes` increments this. */
  version = 0;

  /** @param side the texture is square, because older pixi cannot upload any other shape on WebGPU */
  constructor(readonly side: number) {
    this.bytes = new Uint8Array(4 * side * side);
  }
}
