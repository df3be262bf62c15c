import {
  Bounds,
  Matrix,
  type Renderer,
  RendererType,
  type RenderTarget,
  type TEXTURE_FORMATS,
  Texture,
  TextureSource,
  type WebGLRenderer,
} from 'pixi.js';
import type { Backdrop, Mirror } from '../../layers/surface.js';
import type { Rect } from '../../math/geometry.js';

/** An edge that is this near to a whole device px counts as on it. */
const TOLERANCE = 0.01;

const textureOf = (width: number, height: number, format: TEXTURE_FORMATS): Texture =>
  new Texture({ source: new TextureSource({ width, height, format, scaleMode: 'linear' }) });

/**
 * A copy of what has been drawn so far, for a mirror to read. Only the part that the mirror wants is copied, and each
 * pixel has the same place in the copy as in the render target.
 */
export class BackdropCopy {
  private texture = textureOf(1, 1, 'bgra8unorm');
  /** On WebGL: the texture that was made fit for copies from the canvas, or null. A lost context makes it out of date. */
  private fitForCanvas: object | null = null;
  /** From screen px to the render target's texels, and back. */
  private readonly toTexels = new Matrix();
  private readonly toScreen = new Matrix();
  private readonly bounds = new Bounds();
  private readonly origin = { x: 0, y: 0 };
  private readonly size = { width: 0, height: 0 };

  /** @param beforeReplacing called before `source` is destroyed to make way for another */
  constructor(
    private readonly renderer: Renderer,
    private readonly beforeReplacing: () => void,
  ) {}

  get source(): TextureSource {
    return this.texture.source;
  }

  /**
   * Call this in the middle of a render, just before the mirror is drawn.
   * @param toClip the matrix from screen px to clip space
   */
  take(mirror: Mirror, viewport: Rect, toClip: Matrix): void {
    const { backdrop } = mirror;
    backdrop.isCopied = false;
    if (!mirror.shows) return;
    const target = this.renderer.renderTarget.renderTarget;
    this.findAvailable(backdrop, viewport, toClip, target);
    mirror.narrow();
    if (!this.findTexels(backdrop, target)) return;
    this.fit(target);
    this.describe(backdrop);
    this.copy(target);
    backdrop.isCopied = true;
  }

  private findAvailable({ available, wanted }: Backdrop, viewport: Rect, toClip: Matrix, target: RenderTarget): void {
    const { renderer, bounds } = this;
    const { x, y, width, height } = renderer.renderTarget.viewport;
    // WebGL counts rows upwards in clip space, and from the bottom of a canvas. WebGPU counts them downwards.
    const isGl = renderer.type === RendererType.WEBGL;
    const firstRow = isGl && target.isRoot ? target.pixelHeight - height - y : y;
    this.toTexels
      .copyFrom(toClip)
      .scale(width / 2, isGl ? height / 2 : -height / 2)
      .translate(x + width / 2, firstRow + height / 2);
    bounds.clear();
    bounds.addFrame(x, firstRow, x + width, firstRow + height, this.toScreen.copyFrom(this.toTexels).invert());
    wanted.left = available.left = Math.max(bounds.minX, viewport.x);
    wanted.top = available.top = Math.max(bounds.minY, viewport.y);
    wanted.right = available.right = Math.min(bounds.maxX, viewport.x + viewport.width);
    wanted.bottom = available.bottom = Math.min(bounds.maxY, viewport.y + viewport.height);
  }

  /** Finds the texels that lie wholly in the wanted part. Returns false if there are none. */
  private findTexels({ wanted }: Backdrop, target: RenderTarget): boolean {
    const { bounds, origin, size } = this;
    if (!(wanted.left < wanted.right && wanted.top < wanted.bottom)) return false;
    bounds.clear();
    bounds.addFrame(wanted.left, wanted.top, wanted.right, wanted.bottom, this.toTexels);
    origin.x = Math.max(0, Math.ceil(bounds.minX - TOLERANCE));
    origin.y = Math.max(0, Math.ceil(bounds.minY - TOLERANCE));
    size.width = Math.min(target.pixelWidth, Math.floor(bounds.maxX + TOLERANCE)) - origin.x;
    size.height = Math.min(target.pixelHeight, Math.floor(bounds.maxY + TOLERANCE)) - origin.y;
    return size.width > 0 && size.height > 0;
  }

  /** Makes sure that the texture can take a copy from a target. It never shrinks, because targets may take turns. */
  private fit(target: RenderTarget): void {
    const { source, renderer } = this;
    const { format } = target.colorTexture;
    const width = Math.max(source.pixelWidth, target.pixelWidth);
    const height = Math.max(source.pixelHeight, target.pixelHeight);
    const isGlCanvas = renderer.type === RendererType.WEBGL && target.isRoot;
    const isOtherSize = width !== source.pixelWidth || height !== source.pixelHeight;
    if (isOtherSize || format !== source.format || (this.fitForCanvas !== null && !isGlCanvas)) {
      this.beforeReplacing();
      this.texture.destroy(true);
      this.texture = textureOf(width, height, format);
      this.fitForCanvas = null;
    }
    if (renderer.type === RendererType.WEBGL) this.bindForGl(renderer as WebGLRenderer, isGlCanvas);
  }

  private bindForGl({ gl, texture: textures }: WebGLRenderer, isCanvas: boolean): void {
    const { texture, source } = this;
    const onGpu = textures.getGlSource(source);
    // Pixi does not make a texture's unit the active one if the texture is bound there already.
    textures.unbind(texture);
    textures.bind(texture, 0);
    if (!isCanvas || onGpu === this.fitForCanvas) return;
    this.fitForCanvas = onGpu;
    // A canvas without alpha can be copied only into a texture without alpha, and pixi has no such format.
    if (gl.getContextAttributes()?.alpha === false)
      gl.texImage2D(gl.TEXTURE_2D, 0, gl.RGB, source.pixelWidth, source.pixelHeight, 0, gl.RGB, gl.UNSIGNED_BYTE, null);
  }

  private describe({ toCopy, copied }: Backdrop): void {
    const { toTexels, origin, size } = this;
    const { pixelWidth: width, pixelHeight: height } = this.source;
    toCopy[0] = toTexels.a / width;
    toCopy[1] = toTexels.b / height;
    toCopy[2] = toTexels.c / width;
    toCopy[3] = toTexels.d / height;
    toCopy[4] = toTexels.tx / width;
    toCopy[5] = toTexels.ty / height;
    copied[0] = (origin.x + 0.5) / width;
    copied[1] = (origin.y + 0.5) / height;
    copied[2] = (origin.x + size.width - 0.5) / width;
    copied[3] = (origin.y + size.height - 0.5) / height;
  }

  private copy(target: RenderTarget): void {
    const { renderTarget: targets, type } = this.renderer;
    const isGpu = type === RendererType.WEBGPU;
    // WebGPU cannot copy during a render pass, and older pixi does not end the pass by itself.
    if (isGpu) targets.finishRenderPass();
    targets.copyToTexture(target, this.texture, this.origin, this.size, this.origin);
    targets.adaptor.startRenderPass(target, false, undefined, targets.viewport);
    // A new pass has forgotten the stencil value of any mask, which pixi sets again on this signal.
    if (isGpu) targets.onRenderTargetChange.emit(target);
  }

  destroy(): void {
    this.texture.destroy(true);
  }
}
