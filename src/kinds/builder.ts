import { BLEND_MODES } from '../config/blend-modes.js';
import { Clip } from '../effects/animation/clip.js';
import { EFFECTS } from '../effects/index.js';
import type { Layer } from '../layers/layer.js';
import { imagesOf, type Picture } from '../layers/picture-options.js';
import type { Piece } from '../pieces/options.js';
import { COIN, RANGED, Template, WIDTH, X, Y } from '../pieces/placement/template.js';
import { type Frames, regionOf } from '../render/frames.js';

const AXES = [
  [X, 'x', 'anchorX', 'pivotX'],
  [Y, 'y', 'anchorY', 'pivotY'],
] as const;

/** Turns the pictures and pieces of a config into what the engine draws. A kind's `build` is given one. */
export class LayerBuilder {
  /**
   * @param layer it has no entity yet when it is first built
   * @param frames collects the images that the layer shows
   * @param seed the layer's own seed, made from its id and the world's seed
   * @param path where the config is, for errors
   * @param stands whether the layer has `on`, which changes its pieces' default anchor
   */
  constructor(
    readonly layer: Layer,
    readonly frames: Frames,
    readonly seed: number,
    readonly path: string,
    private readonly stands: boolean,
  ) {}

  /** Adds a picture's images to the frames. Returns the index of the one that sets its size, and its clip if it is animated. */
  picture(picture: Picture, path = this.path): { image: number; clip: Clip | null } {
    const { frames, layer } = this;
    const { regions, fps, loop } = picture;
    const images = imagesOf(picture, path, this.seed);
    const { length = 0 } = regions ?? picture.frames ?? {};
    const shown = !regions ? images : picture.frames ? images.slice(-length) : regions.map(() => images[0]);
    const indices = shown.map(([image, where], n) => {
      const size = layer.engine.images.sizeOf(image, where, layer);
      const index = frames.add({ image, size, region: regions?.[n] ?? regionOf(picture, size) });
      layer.engine.images.backend?.claim?.(frames.list[index], layer);
      return index;
    });
    return { image: indices[0], clip: length > 0 ? new Clip(frames, indices.slice(-length), fps, loop) : null };
  }

  /** Adds a plain colour, such as '#fff', to the frames and returns its index. It suits a surface that a shader paints. */
  color(hex: string): number {
    const size = { width: 1, height: 1 };
    return this.frames.add({ image: hex, size, region: { x: 0, y: 0, ...size } });
  }

  /** A template for each entry of the layer's `pieces`. */
  templates(pieces: readonly Piece[]): Template[] {
    return pieces.map((piece, index) => this.template(piece, `${this.path}.pieces[${index}]`));
  }

  template(piece: Piece, path: string): Template {
    const template = new Template();
    const { image, clip } = this.picture(piece, path);
    Object.assign(template, { options: piece, image, clip });
    const { width, height } = this.frames.list[image].region;
    const ranges = { ...piece, width: piece.width ?? [width, width], height: piece.height ?? [height, height] };
    RANGED.forEach((key, index) => {
      [template.min[index], template.max[index]] = ranges[key];
      template.varied ||= ranges[key][0] !== ranges[key][1];
    });
    // These are rounded as the Sprite store will round them, so that placement and drawing agree to the last bit.
    template.anchorX = Math.fround(piece.anchor?.x ?? (this.stands ? 0.5 : 0));
    template.anchorY = Math.fround(piece.anchor?.y ?? (this.stands ? 1 : 0));
    template.pivotX = Math.fround(piece.pivot.x + (2 * piece.pivotOffset.x) / (ranges.width[0] + ranges.width[1]));
    template.pivotY = Math.fround(piece.pivot.y + (2 * piece.pivotOffset.y) / (ranges.height[0] + ranges.height[1]));
    for (const [axis, key, anchor, pivot] of AXES) {
      if ((typeof piece.scaleAbout === 'string' ? piece.scaleAbout : piece.scaleAbout[key]) !== 'pivot') continue;
      const shift =
        ((template[pivot] - template[anchor]) * (template.min[WIDTH + axis] + template.max[WIDTH + axis])) / 2;
      template.min[axis] += shift;
      template.max[axis] += shift;
      template[anchor] = template[pivot];
    }
    template.zIndex = Math.fround(piece.zIndex);
    template.flipX = piece.flipX === 'random' ? COIN : Number(piece.flipX);
    template.flipY = piece.flipY === 'random' ? COIN : Number(piece.flipY);
    template.tint = piece.tint;
    template.blend = BLEND_MODES.indexOf(piece.blend);
    template.weight = piece.weight;
    for (const effect of EFFECTS) template.sway += effect.reachOf?.(template) ?? 0;
    return template;
  }
}
