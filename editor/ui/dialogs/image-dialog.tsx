import { useSignal } from '@preact/signals';
import type { ComponentChildren, JSX } from 'preact';
import { useEffect, useMemo } from 'preact/hooks';
import { pathOfName, stemOf } from '../../../common/image-names.js';
import type { Picked } from '../../images/picked.js';
import { animationsOf, rivalOf, type StoredSheet } from '../../images/sheets.js';
import { pickFiles, useEditor } from '../context.js';
import { FrameThumbnail, Thumbnail } from '../thumbnail.js';
import { Dialog } from './dialog.js';
import '../../style/images.css';

const MAX_SHOWN = 120;
const MAX_SHEETS_SHOWN = 12;
/** How many of a sheet's animations and frames show until the user asks for more. */
const FIRST_SHOWN = 10;

export interface ImageDialogProps {
  onPick(picked: Picked): void;
  onClose(): void;
  /** Leaves out the animations, for a place that takes one image. */
  stillsOnly?: boolean;
}

/** Picks one of the store's images, a frame or an animation from one of its sprite sheets, or a new image from the disk. */
export function ImageDialog({ onPick, onClose, stillsOnly = false }: ImageDialogProps): JSX.Element {
  const { session, preview, fileDrop } = useEditor();
  const { images } = session.storage;
  const search = useSignal('');
  const sheets = useSignal<readonly StoredSheet[]>([]);
  const listedNames = session.parsed.value.scene.sheets ?? [];
  useEffect(() => {
    // The scene may know a sheet by another name than the store does.
    const listedUrls = new Set(listedNames.map((name) => images.urlOf(name)));
    const others = images.sheetNames.value.filter((name) => !listedUrls.has(images.urlOf(name)));
    preview.images.sheets.readAll([...new Set([...listedNames, ...others])]).then((read) => (sheets.value = read));
  }, [images.sheetNames.value]);
  const matches = (name: string): boolean => name.toLowerCase().includes(search.value.toLowerCase());
  const names = images.names.value.filter(matches);
  const groups = sheets.value
    .map((sheet) => ({
      sheet,
      choices: choicesOf(sheet, stillsOnly).filter(({ name }) => matches(name) || matches(sheet.name)),
    }))
    .filter(({ choices }) => choices.length > 0);
  const listed = sheets.value.filter(({ name }) => listedNames.includes(name));
  const pick = (picked: Picked | undefined): void => {
    onClose();
    if (picked) onPick(picked);
  };
  const upload = async ([file]: File[]): Promise<void> => {
    if (!file) return;
    const image = await fileDrop.storeImage(file.name, file);
    pick(image === undefined ? undefined : { options: { image } });
  };
  return (
    <Dialog title="Pick an image" onClose={onClose}>
      <div class="row">
        <input
          type="search"
          aria-label="Find an image"
          placeholder="Find an image"
          onInput={({ currentTarget }) => (search.value = currentTarget.value)}
        />
        <button type="button" onClick={() => pickFiles(upload, { accept: 'image/*' })}>
          Upload
        </button>
      </div>
      <div class="images">
        {groups.slice(0, MAX_SHEETS_SHOWN).map(({ sheet, choices }) => (
          <SheetGroup key={sheet.name} sheet={sheet} choices={choices} listed={listed} onPick={pick} />
        ))}
        <Rest count={groups.length - MAX_SHEETS_SHOWN}> sprite sheets</Rest>
        {groups.length > 0 && names.length > 0 && <h3>Image files</h3>}
        {names.slice(0, MAX_SHOWN).map((name) => (
          <button
            key={name}
            type="button"
            title={name}
            aria-label={name}
            onClick={() => pick({ options: { image: name } })}
          >
            <Thumbnail of={name} />
            <small>{stemOf(name)}</small>
            <small class="help">{pathOfName(name).replace(/[^/]*$/, '')}</small>
          </button>
        ))}
        <Rest count={names.length - MAX_SHOWN} />
      </div>
    </Dialog>
  );
}

function Rest({ count, children }: { count: number; children?: ComponentChildren }): JSX.Element | null {
  return count > 0 ? (
    <p class="help">
      And {count} more{children}; search to find them.
    </p>
  ) : null;
}

/** An animation or a frame. */
interface Choice {
  name: string;
  options: Picked['options'];
}

function choicesOf(sheet: StoredSheet, stillsOnly: boolean): Choice[] {
  return [
    ...(stillsOnly ? [] : animationsOf(sheet)).map(([name, options]) => ({ name, options })),
    ...Array.from(sheet.frames.keys(), (name) => ({ name, options: { image: name } })),
  ];
}

/** How many characters to leave off the frames' labels: the words that all the names start with, which tell none apart. */
function sharedStartOf([first = '', ...others]: readonly string[]): number {
  let length = others.length > 0 ? first.length : 0;
  for (const other of others) while (!other.startsWith(first.slice(0, length))) length--;
  return /^.*[ _/-]/.exec(first.slice(0, length))?.[0].length ?? 0;
}

interface SheetGroupProps {
  sheet: StoredSheet;
  choices: readonly Choice[];
  /** The sheets that the scene lists. */
  listed: readonly StoredSheet[];
  onPick(picked: Picked): void;
}

function SheetGroup({ sheet, choices, listed, onPick }: SheetGroupProps): JSX.Element {
  const limit = useSignal(FIRST_SHOWN);
  const shared = useMemo(() => sharedStartOf([...sheet.frames.keys()]), [sheet]);
  const hidden = choices.length - limit.value;
  return (
    <>
      <h3>{pathOfName(sheet.name)}</h3>
      {choices.slice(0, limit.value).map(({ name, options }) => {
        const isStill = 'image' in options;
        const frames = isStill ? [options.image] : options.frames;
        const count = new Set(frames).size;
        const rival = rivalOf(sheet, frames, listed);
        return (
          <button
            key={`${isStill} ${name}`}
            type="button"
            title={rival ? `This scene takes a frame of the same name from ${rival.name}.` : name}
            aria-label={isStill ? name : `${name}, an animation`}
            disabled={rival !== undefined}
            onClick={() => onPick({ options, sheet: sheet.name })}
          >
            <FrameThumbnail sheet={sheet} frame={frames[0]} />
            <small>{isStill ? name.slice(shared).replace(/\.[a-z]+$/i, '') : name}</small>
            {!isStill && (
              <small class="animation">
                ▶ {count} {count === 1 ? 'frame' : 'frames'}
              </small>
            )}
          </button>
        );
      })}
      {hidden > 0 && (
        <button type="button" class="more quiet" onClick={() => (limit.value += MAX_SHOWN)}>
          Show {Math.min(hidden, MAX_SHOWN)} more
        </button>
      )}
    </>
  );
}
