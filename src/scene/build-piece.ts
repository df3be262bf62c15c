import type { Picture, Piece } from '../config/piece-options.js';
import { imagesOf } from '../config/scene.js';
import { Clip } from '../effects/animation/animation.js';
import { BLEND_MODES } from '../images/frames.js';
import { frameFor } from '../images/images.js';
import type { Layer } from '../layers/layer.js';
import { COIN, RANGED, Template } from '../placement/template.js';
import type { State } from '../world/engine.js';

/** Adds a picture's images to a layer. Returns the frame that sets its size, and its animation if it has one. */
export function buildPicture(state: State, layer: Layer, picture: Picture, path: string): [number, Clip | null] {
  const indices = imagesOf(picture, path).map(([image, where]) => frameFor(state, layer, picture, image, where));
  const { frames, fps, loop } = picture;
  return [indices[0], frames ? new Clip(state, layer, indices.slice(-frames.length), fps, loop) : null];
}

export function buildTemplate(state: State, layer: Layer, piece: Piece, path: string): Template {
  const template = new Template();
  [template.image, template.animation] = buildPicture(state, layer, piece, path);
  const { width, height } = layer.frames[template.image].region;
  const ranges = { ...piece, width: piece.width ?? [width, width], height: piece.height ?? [height, height] };
  RANGED.forEach((key, index) => {
    [template.min[index], template.max[index]] = ranges[key];
    template.varied ||= ranges[key][0] !== ranges[key][1];
  });
  // Rounded as the Sprite store will round them, so that placement and drawing agree to the last bit.
  template.anchorX = Math.fround(piece.anchor.x);
  template.anchorY = Math.fround(piece.anchor.y);
  template.pivotX = Math.fround(piece.pivot.x + (2 * piece.pivotOffset.x) / (ranges.width[0] + ranges.width[1]));
  template.pivotY = Math.fround(piece.pivot.y + (2 * piece.pivotOffset.y) / (ranges.height[0] + ranges.height[1]));
  template.zIndex = Math.fround(piece.zIndex);
  template.flipX = piece.flipX === 'random' ? COIN : Number(piece.flipX);
  template.flipY = piece.flipY === 'random' ? COIN : Number(piece.flipY);
  template.tint = piece.tint;
  template.blend = BLEND_MODES.indexOf(piece.blend);
  template.weight = piece.weight;
  layer.noteBlend(template.blend);
  return template;
}
