import { BLEND_MODES } from '../config/blend-modes.js';
import type { Piece } from '../kinds/piece-options.js';
import { COIN, RANGED, Template, WIDTH, X, Y } from '../pieces/placement/template.js';
import { buildPicture, type Target } from './build-picture.js';
import { kitOf } from './equipment.js';

const AXES = [
  [X, 'x', 'anchorX', 'pivotX'],
  [Y, 'y', 'anchorY', 'pivotY'],
] as const;

export function buildTemplate(target: Target, piece: Piece, path: string): Template {
  const template = new Template();
  [template.image, template.animation] = buildPicture(target, piece, path);
  const { width, height } = target.frames.list[template.image].region;
  const ranges = { ...piece, width: piece.width ?? [width, width], height: piece.height ?? [height, height] };
  RANGED.forEach((key, index) => {
    [template.min[index], template.max[index]] = ranges[key];
    template.varied ||= ranges[key][0] !== ranges[key][1];
  });
  // Rounded as the Sprite store will round them, so that placement and drawing agree to the last bit.
  template.anchorX = Math.fround(piece.anchor?.x ?? (target.stands ? 0.5 : 0));
  template.anchorY = Math.fround(piece.anchor?.y ?? (target.stands ? 1 : 0));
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
  if (piece.wave) kitOf(target.engine).giveWave(template, piece.wave);
  return template;
}
