import type { PieceConfig } from '../../config/piece-options.js';
import type { Rect } from '../../math/geometry.js';
import { clamp01, hexOf, type Import, lean, multiply, PIECE_DEFAULTS, type Rgba } from '../reading/import.js';
import { controlRect, poseOf, type Transform } from './transform.js';
import type { GodotObject } from './tree.js';

/** CanvasItemMaterial's blend modes, by their number. */
const BLENDS = [undefined, 'add', 'subtract', 'multiply'] as const;

export const DRAWN_TYPES = ['sprite', 'sprite2d', 'colorrect'];

export function placeOf(node: GodotObject): string {
  return `node "${node.path}"`;
}

/** A Sprite, Sprite2D or ColorRect as a piece, or undefined if it shows nothing that can be carried over. */
export function convertDrawn(
  job: Import,
  node: GodotObject,
  transform: Transform,
  modulate: Rgba,
  material: GodotObject | undefined,
): PieceConfig | undefined {
  const isRect = node.type === 'colorrect';
  const isPlain = material?.type === 'canvasitemmaterial' && material.section.tag === 'sub_resource';
  if (material && !isPlain) {
    job.warn(placeOf(node), `its shader or material is not carried over${isRect ? ', so it is left out' : ''}.`);
    if (isRect) return undefined;
  }
  const picture = isRect ? rectPicture(job, node) : spritePicture(job, node);
  const pose = poseOf(transform, node.vector('offset', 0), !isRect && node.flag('centered', true) ? 0.5 : 0);
  if (!picture || !pose) return undefined;
  if (pose.skewed) job.warn(placeOf(node), 'it is skewed, which is not carried over.');
  const color = multiply(modulate, node.color('self_modulate'));
  if (color.some((channel) => channel > 1)) job.warn(placeOf(node), 'a modulate above 1 is held to 1.');
  const piece: PieceConfig = {
    ...picture,
    ...pose.piece,
    flipX: pose.piece.flipX !== node.flag('flip_h', false),
    flipY: pose.piece.flipY !== node.flag('flip_v', false),
    opacity: clamp01(color[3] * (isRect ? node.color('color')[3] : 1)),
    tint: hexOf(color),
    blend: isPlain ? BLENDS[material.number('blend_mode', 0)] : undefined,
  };
  return lean(piece, PIECE_DEFAULTS);
}

function rectPicture(job: Import, node: GodotObject): PieceConfig | undefined {
  const { width, height } = controlRect(node);
  if (['left', 'top', 'right', 'bottom'].some((side) => node.number(`anchor_${side}`, 0) !== 0)) {
    job.warn(placeOf(node), 'its anchors are not carried over; only its offsets size it.');
  }
  return width > 0 && height > 0 ? { image: hexOf(node.color('color')), width, height } : undefined;
}

function spritePicture(job: Import, node: GodotObject): PieceConfig | undefined {
  let texture = node.resource('texture');
  let region: Rect | undefined = node.flag('region_enabled', false) ? node.rect('region_rect') : undefined;
  if (texture?.type === 'atlastexture' && texture.has('atlas')) {
    const part = texture.rect('region');
    if (part.width > 0 && part.height > 0)
      region = region ? { ...region, x: region.x + part.x, y: region.y + part.y } : part;
    if (texture.has('margin')) job.warn(placeOf(node), "its atlas texture's margin is not carried over.");
    texture = texture.resource('atlas');
  }
  const path = texture?.header('path')?.trim();
  if (!path || /^res:\/\/$|\.t?res$/i.test(path)) {
    job.warn(
      placeOf(node),
      `${texture ? `its ${texture.typeName} is not an image file` : 'it has no texture'}, so it is left out.`,
    );
    return undefined;
  }
  if (region && !(region.width > 0 && region.height > 0)) return undefined;
  const [columns, rows] = [node.number('hframes', 1), node.number('vframes', 1)];
  const coords = node.vector('frame_coords', 0);
  const index = node.number('frame', coords.y * columns + coords.x);
  if (![columns, rows, index].every(Number.isInteger) || columns < 1 || index < 0 || index >= columns * rows) {
    throw node.section.fail(
      'frame',
      `frame ${index} is not in a grid of ${columns} x ${rows}; mend frame, hframes or vframes.`,
    );
  }
  return {
    image: job.image(path, placeOf(node)),
    region,
    cell: columns * rows > 1 ? { columns, rows, index } : undefined,
  };
}
