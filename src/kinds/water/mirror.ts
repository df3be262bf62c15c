import type { Pane } from '../../layers/pane.js';
import { Backdrop, type Mirror } from '../../layers/surface.js';
import { SIGMA_PER_BLUR } from '../../render/blur/kernel.js';
import { channelOf } from '../../render/shaders/coloring.js';
import type { ShaderPart } from '../../render/shaders/part.js';
import type { WaterLook } from './look.js';
import { AT, BLURS, MAX_WAVES, MIXES_WAVES, mirrorShader } from './shader.js';

const TURN = 2 * Math.PI;
/** Past the view's edge, the mirror image fades out over at most this share of the view's height. */
const FADE = 1 / 3;

/** Says which part of the backdrop one camera's water mirrors, and tells the shader where to find it. */
export class WaterMirror implements Mirror {
  readonly backdrop = new Backdrop();

  constructor(
    private readonly pane: Pane,
    private readonly look: WaterLook,
  ) {}

  get form(): number {
    return (this.pane.blur > 0 ? BLURS : 0) | (this.look.now.waves.length > 1 ? MIXES_WAVES : 0);
  }

  get shader(): ShaderPart {
    return mirrorShader(this.pane.layer.style.pixelArt, this.form, (values, at) => this.writeUniforms(values, at));
  }

  get shows(): boolean {
    const { view, layer, shown } = this.pane;
    const hasShore = view.top < 0 && view.bottom > 0;
    return shown && hasShore && this.look.now.reflect.value > 0 && layer.now.Layer.opacity[layer.entity] > 0;
  }

  narrow(): void {
    const { view, blurReach } = this.pane;
    const { available, wanted } = this.backdrop;
    if (view.cos !== 1) return;
    const line = view.screenY - view.centerY * view.zoom;
    const reach = available.bottom - line + Math.abs(this.look.now.swingY.value) * view.zoom + blurReach + 2;
    wanted.top = Math.max(wanted.top, line - reach);
    wanted.bottom = Math.min(wanted.bottom, line);
  }

  private writeUniforms(values: Float32Array, at: number): void {
    const { view, blur } = this.pane;
    const { isCopied } = this.backdrop;
    values[at + AT.uMirror] = isCopied ? this.look.now.reflect.value : 0;
    if (!isCopied) return;
    // Past the view, the image fades within no more than its own height, so water far up the view is plain.
    values[at + AT.uMirror + 1] = 1 / Math.max(Math.min(-view.top * view.zoom, FADE * view.height), 1);
    values[at + AT.uMirror + 2] = SIGMA_PER_BLUR * blur;
    this.writePlaces(values, at);
    this.writeColors(values, at);
    this.writeWaves(values, at);
  }

  private writePlaces(values: Float32Array, at: number): void {
    const { view } = this.pane;
    const { available, toCopy, copied } = this.backdrop;
    const middleX = (available.left + available.right) / 2;
    const middleY = (available.top + available.bottom) / 2;
    const cos = view.cos * view.zoom;
    const sin = view.sin * view.zoom;
    const x = Math.floor(view.centerX) - view.centerX;
    const y = -view.centerY;
    values[at + AT.uToView] = values[at + AT.uToView + 3] = cos;
    values[at + AT.uToView + 1] = sin;
    values[at + AT.uToView + 2] = -sin;
    values[at + AT.uView] = view.screenX + x * cos - y * sin - middleX;
    values[at + AT.uView + 1] = view.screenY + x * sin + y * cos - middleY;
    values[at + AT.uView + 2] = available.right - middleX;
    values[at + AT.uView + 3] = available.bottom - middleY;
    for (let n = 0; n < 4; n++) {
      values[at + AT.uToCopy + n] = toCopy[n];
      values[at + AT.uCopied + n] = copied[n];
    }
    for (let n = 0; n < 2; n++)
      values[at + AT.uCopyShift + n] = toCopy[n] * middleX + toCopy[2 + n] * middleY + toCopy[4 + n];
  }

  private writeColors(values: Float32Array, at: number): void {
    const { now, entity } = this.pane.layer;
    const { tint, grayscale, washAmount, washColor } = now.Layer;
    const gray = Math.max(0, Math.min(grayscale[entity] || 0, 1));
    const wash = Math.max(0, Math.min(washAmount[entity] || 0, 1));
    for (let n = 0; n < 3; n++) {
      values[at + AT.uMirrorTint + n] = channelOf(tint[entity], n);
      values[at + AT.uMirrorAdd + n] = wash * channelOf(washColor[entity], n);
    }
    values[at + AT.uMirrorTint + 3] = (1 - wash) * (1 - gray);
    values[at + AT.uMirrorAdd + 3] = (1 - wash) * gray;
  }

  private writeWaves(values: Float32Array, at: number): void {
    const { view, layer } = this.pane;
    const { own, now } = this.look;
    const { age } = layer;
    let count = 0;
    for (let n = 0; n < now.waves.length && count < MAX_WAVES; n++) {
      const { wavelength = own.ripple.wavelength, period = own.ripple.period, share } = now.waves[n];
      if (!(share.value > 0)) continue;
      const start = at + AT.uWaves + 4 * count++;
      const phase = (age % period) / period;
      values[start] = TURN / wavelength;
      values[start + 1] = TURN * phase;
      values[start + 2] = TURN * (phase + (Math.floor(view.centerX) % wavelength) / wavelength);
      values[start + 3] = share.value;
    }
    values[at + AT.uSwing] = now.swingX.value;
    values[at + AT.uSwing + 1] = now.swingY.value;
    values[at + AT.uSwing + 2] = count;
  }
}
