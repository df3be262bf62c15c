import { getLocation } from 'jsonc-parser';
import { imagePlacesIn, stemOf } from '../../common/image-names.js';
import { nameOfPath } from '../../src/formats/reading/paths.js';
import { type Art, addArt } from '../art-packs/add-art.js';
import type { Draft } from '../editing/draft.js';
import type { Session } from '../editing/session.js';
import { listSheet, type Picked, showPicked } from '../images/picked.js';
import { animationsOf, type StoredSheet } from '../images/sheets.js';
import type { Preview } from '../preview/preview.js';

/** A sheet's frame or animation that should become part of the scene. An animation has a name that no scene uses. */
export interface SheetArt extends Art {
  sheet: StoredSheet;
  options: Picked['options'];
}

/** Each of a sheet's animations, and each frame that is in none of them. */
export function artOfSheet(sheet: StoredSheet): SheetArt[] {
  const animations = animationsOf(sheet);
  const animated = new Set(animations.flatMap(([, { frames }]) => frames));
  // Layers are named, and their use is guessed, by the last part of a name, so that says whose animation it is.
  const nameOf = (tag: string): string =>
    `${sheet.name}/${nameOfPath(`${stemOf(sheet.name)} ${tag.replaceAll('/', ' ')}`)}.animation`;
  return [
    ...animations.map(([tag, options]) => ({ name: nameOf(tag), sheet, options })),
    ...[...sheet.frames.keys()]
      .filter((name) => !animated.has(name))
      .map((name) => ({ name, sheet, options: { image: name } })),
  ];
}

/**
 * Adds layers for image files and for sheets' art. To `addArt`, an animation looks like a still of its first frame. The
 * same edit then puts the animation in its place and lists the sheets, so that one Undo takes it all back.
 */
export async function addArtWithSheets(
  art: readonly (Art | SheetArt)[],
  session: Session,
  preview: Preview,
  note: (message: string) => void,
): Promise<void> {
  const ofSheets = art.filter((each) => 'sheet' in each);
  if (ofSheets.length === 0) return addArt(art, session, preview, note);
  const edit: Session['edit'] = (work, ...rest) =>
    session.edit(
      (draft) => {
        work(draft);
        for (const each of ofSheets) finish(draft, each);
      },
      ...rest,
    );
  const finishing = new Proxy(session, { get: (target, key) => (key === 'edit' ? edit : Reflect.get(target, key)) });
  const { offered } = preview.images;
  for (const { name, sheet, options } of ofSheets)
    offered.set(name, { sheet, frame: 'image' in options ? options.image : options.frames[0] });
  await addArt(art, finishing, preview, note).finally(() => offered.clear());
}

function finish(draft: Draft, { name, sheet, options }: SheetArt): void {
  const paths = imagePlacesIn(draft.text)
    .filter((place) => place.name === name)
    .map(({ offset }) => getLocation(draft.text, offset).path)
    // The text may be a plain list of layers.
    .map((path) => (path[0] === 'layers' ? path : ['layers', ...path]));
  if ('frames' in options)
    for (const path of paths) showPicked(draft, path.at(-1) === 'image' ? path.slice(0, -1) : path, { options });
  if (paths.length > 0) listSheet(draft, sheet.name);
}
