import { BufferImageSource, type Renderer } from 'pixi.js';
import type { DataTable } from '../../render/data-table.js';
import { updateRawTexels } from './upload.js';

/** A surface's DataTable on the GPU. */
export class TableTexture {
  readonly source: BufferImageSource;
  private version: number;

  constructor(readonly table: DataTable) {
    const { bytes: resource, side: width, side: height } = table;
    const options = { format: 'rgba8unorm', alphaMode: 'premultiplied-alpha', scaleMode: 'nearest' } as const;
    this.source = new BufferImageSource({ resource, width, height, ...options });
    this.version = table.version;
  }

  update(renderer: Renderer): void {
    if (this.version !== this.table.version) updateRawTexels(renderer, this.source);
    this.version = this.table.version;
  }
}
