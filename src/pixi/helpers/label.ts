import { CanvasSource, DOMAdapter, Sprite, Texture } from 'pixi.js';

export const LINE_HEIGHT = 16;
const FONT = '12px monospace';

/** A line of text on a dark band. Pixi's own Text leaves warnings behind on WebGPU. */
export class Label extends Sprite {
  private shown = '';

  constructor() {
    const source = new CanvasSource({ resource: DOMAdapter.get().createCanvas(2, 2), resolution: 2 });
    super(new Texture({ source, dynamic: true }));
  }

  get text(): string {
    return this.shown;
  }

  set text(text: string) {
    if (text === this.shown) return;
    this.shown = text;
    const { source } = this.texture;
    const context = source.resource.getContext('2d') as CanvasRenderingContext2D;
    context.font = FONT;
    source.resize(Math.min(1024, Math.ceil(context.measureText(text).width) + 8), LINE_HEIGHT);
    context.setTransform(2, 0, 0, 2, 0, 0);
    context.clearRect(0, 0, source.width, LINE_HEIGHT);
    Object.assign(context, { font: FONT, fillStyle: '#000000c0' }).fillRect(0, 0, source.width, LINE_HEIGHT);
    Object.assign(context, { fillStyle: '#fff' }).fillText(text, 4, 12);
    source.update();
  }

  /** The texture is unloaded rather than destroyed, because pixi's batches still refer to it. */
  override destroy(): void {
    if (!this.destroyed) this.texture.source.unload();
    super.destroy();
  }
}
