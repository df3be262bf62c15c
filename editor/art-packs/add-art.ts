import type { Draft } from '../editing/draft.js';
import type { Session } from '../editing/session.js';
import type { Preview } from '../preview/preview.js';
import { addGuessedLayers } from './guess-layers.js';
import { type ImageTraits, traitsOf } from './image-traits.js';

/** An image in the store that should become part of the scene. */
export interface Art {
  name: string;
  /** Its path among the dropped files. The store keeps no folders, but they may say what the image is for. */
  path?: string;
}

/** Looks at the images, and adds the guessed layers to the open scene as one edit. */
export async function addArt(
  art: readonly Art[],
  session: Session,
  preview: Preview,
  note: (message: string) => void,
): Promise<void> {
  const traitsOfAll = async (some: readonly Art[]): Promise<ImageTraits[]> => {
    const pictures = await Promise.all(some.map(({ name }) => preview.images.load(name)));
    return pictures.flatMap((picture, n) => (picture ? { ...traitsOf(some[n].name, picture), ...some[n] } : []));
  };
  const tiles = session.layers.value.flatMap((layer) => ('image' in layer && layer.image) || []);
  const [images, shown] = await Promise.all([
    traitsOfAll(art),
    traitsOfAll(Array.from(new Set(tiles), (name) => ({ name }))),
  ]);
  const known = new Map(shown.map((traits) => [traits.name, traits]));
  const hasSize = session.layers.value.length > 0 || session.parsed.value.scene.screen;
  const height = (hasSize && preview.view.value?.size.height) || 540;
  let layer = 0;
  const add = (draft: Draft): void => {
    layer = addGuessedLayers(draft, images, { known, height, selected: session.selection?.layer, note });
  };
  // Scale the camera's speed to the art's height, so that a new scene seems to move equally fast at any resolution.
  const tallest = Math.max(...images.map((image) => image.height));
  const scalesSpeed = !hasSize && tallest > 100 && session.sketch.value.travel.x !== 0;
  const more = scalesSpeed ? { travel: { x: Math.round(tallest / 6), y: 0 } } : {};
  if (images.length > 0 && session.edit(add, undefined, more)) session.selection = { layer };
}
