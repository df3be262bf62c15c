import { Application, DOMAdapter, Ticker, WebGLRenderer } from 'pixi.js';
import { saveGlState } from './gl-state.js';

const CONTEXT_EVENTS = ['webglcontextlost', 'webglcontextrestored'];
const ALL_STENCIL_BITS = 0xff;

/**
 * A pixi app on another engine's context. That engine keeps a record of the context's state, and expects others to
 * change the state only while they draw. Whatever pixi does at other times is therefore undone.
 */
export class GuestApp extends Application<WebGLRenderer> {
  /** Pixi resizes, styles and listens to its canvas, so it gets this one in place of the host's. */
  private readonly standIn = DOMAdapter.get().createCanvas(1, 1) as HTMLCanvasElement;
  private hasContext = false;
  private isClosed = false;

  constructor(private readonly gl: WebGL2RenderingContext) {
    super();
    this.renderer = new WebGLRenderer();
    // A view listens to its app's ticker. This one never starts.
    this.ticker = new Ticker();
  }

  async open(resolution: number): Promise<void> {
    const { gl, renderer, standIn } = this;
    let restore = (): void => {};
    // The host may draw while pixi imports its parts. This listener runs after that, and before pixi uses the context.
    renderer.runners.init.add({
      init: () => {
        restore = saveGlState(gl);
      },
    });
    try {
      await renderer.init({ canvas: standIn, context: gl, resolution });
      renderer.resetState();
    } finally {
      restore();
    }
    this.fit();
    // This is how a view uploads images as they load, between the host's frames.
    const { texture } = renderer;
    const upload = texture.initSource.bind(texture);
    texture.initSource = (source) => this.borrow(() => upload(source));
    for (const type of CONTEXT_EVENTS) gl.canvas.addEventListener(type, this.forward);
  }

  /** Takes on the size of the host's canvas. */
  fit(): void {
    const { gl, renderer, standIn } = this;
    const { drawingBufferWidth: width, drawingBufferHeight: height } = gl;
    const isSame = width === standIn.width && height === standIn.height;
    // A lost context has a size of 0.
    if (!isSame && width > 0) renderer.resize(width / renderer.resolution, height / renderer.resolution);
  }

  /** Draws the stage over what is on the canvas. The host must set its state again afterwards. */
  draw(): void {
    const { gl, renderer } = this;
    if (gl.isContextLost()) return;
    // Pixi never uses the scissor test, which would cut its renders into textures too.
    const hadScissor = gl.isEnabled(gl.SCISSOR_TEST);
    gl.disable(gl.SCISSOR_TEST);
    // Pixi's reset takes these for granted, and does not set them.
    gl.clearColor(0, 0, 0, 0);
    gl.colorMask(true, true, true, true);
    gl.disable(gl.STENCIL_TEST);
    gl.stencilMask(ALL_STENCIL_BITS);
    this.hasContext = true;
    renderer.resetState();
    try {
      renderer.render({ container: this.stage, clear: false });
    } finally {
      renderer.resetState();
      this.hasContext = false;
      if (hadScissor) gl.enable(gl.SCISSOR_TEST);
    }
  }

  /** Runs `work` between the host's frames, and leaves the context's state as it was. */
  borrow(work: () => void): void {
    if (this.hasContext || this.isClosed) return void work();
    const restore = saveGlState(this.gl);
    this.hasContext = true;
    this.renderer.resetState();
    try {
      work();
    } finally {
      if (!this.isClosed) this.renderer.resetState();
      this.hasContext = false;
      restore();
    }
  }

  /** Frees what pixi has on the GPU, and leaves the context alive. */
  close(): void {
    if (this.isClosed) return;
    for (const type of CONTEXT_EVENTS) this.gl.canvas.removeEventListener(type, this.forward);
    this.borrow(() => {
      this.isClosed = true;
      // If it has this extension, pixi loses the context when it is destroyed.
      this.renderer.context.extensions.loseContext = undefined;
      this.ticker.destroy();
      this.stage.destroy();
      this.renderer.destroy();
    });
  }

  private readonly forward = ({ type }: Event): void => this.borrow(() => this.standIn.dispatchEvent(new Event(type)));
}
