import { useSignal } from '@preact/signals';
import type { JSX } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import { EMPTY_SCENE, sketchOf } from '../editing/sketch.js';
import { filesOfList } from '../file-drop/dropped-files.js';
import { BrowserStorage } from '../storage/browser-storage.js';
import { ProjectStorage } from '../storage/project-storage.js';
import { type PickOptions, pickFiles, useEditor } from './context.js';
import { ExportDialog } from './dialogs/export-dialog.js';
import { Icon, IconButton } from './icon.js';

export function Header(): JSX.Element {
  const { session, fileDrop } = useEditor();
  const { storage, history } = session;
  const isExporting = useSignal(false);
  const open = (options: PickOptions) => (): void =>
    pickFiles((files) => fileDrop.addFiles(filesOfList(files)), options);
  return (
    <header>
      <h1>bitecs-parallax</h1>
      {storage instanceof BrowserStorage ? (
        <Gallery storage={storage} />
      ) : (
        <p class="file">
          <span>{session.sketch.value.title}</span>
          {storage.isUnsaved.value ? (
            <small class="edited">edited</small>
          ) : (
            storage instanceof ProjectStorage && storage.isOnDisk.value && <small>saved</small>
          )}
        </p>
      )}
      <div class="actions">
        <IconButton
          icon="undo"
          label="Undo"
          disabled={history.done.value.length === 0}
          onClick={() => session.stepHistory('undo')}
        />
        <IconButton
          icon="redo"
          label="Redo"
          disabled={history.undone.value.length === 0}
          onClick={() => session.stepHistory('redo')}
        />
        <a class="button quiet" href="manual/docs/editor.html" target="_blank" rel="noreferrer" aria-label="Manual">
          <Icon name="book" /> <span class="wide">Manual</span>
        </a>
        <button type="button" aria-label="Open files" onClick={open({ multiple: true })}>
          <Icon name="image" /> <span class="wide">Open files</span>
        </button>
        <button type="button" aria-label="Open a folder" class="wide" onClick={open({ webkitdirectory: true })}>
          <Icon name="folder" /> Folder
        </button>
        <button
          type="button"
          class={storage instanceof BrowserStorage ? 'primary' : ''}
          onClick={() => (isExporting.value = true)}
        >
          Export
        </button>
        {storage instanceof ProjectStorage && (
          <button type="button" class="primary" onClick={() => storage.save(session)}>
            Save
          </button>
        )}
      </div>
      {isExporting.value && <ExportDialog onClose={() => (isExporting.value = false)} />}
    </header>
  );
}

function Gallery({ storage }: { storage: BrowserStorage }): JSX.Element {
  const { session } = useEditor();
  const current = useRef<HTMLButtonElement>(null);
  useEffect(() => current.current?.scrollIntoView({ block: 'nearest', inline: 'nearest' }), [session.key.value]);
  return (
    <nav aria-label="Scenes">
      <button
        type="button"
        aria-label="New scene"
        onClick={() => session.open(storage.create(sketchOf('My scene', EMPTY_SCENE)))}
      >
        <Icon name="add" /> <span class="wide">New</span>
      </button>
      <select
        class="narrow"
        aria-label="Scene"
        value={session.key.value}
        onChange={({ currentTarget }) => session.open(currentTarget.value)}
      >
        {Array.from(storage.titles.value, ([key, title]) => (
          <option key={key} value={key}>
            {title}
          </option>
        ))}
      </select>
      {Array.from(storage.titles.value, ([key, title]) => (
        <button
          key={key}
          ref={key === session.key.value ? current : null}
          type="button"
          class="quiet"
          aria-current={key === session.key.value}
          onClick={() => session.open(key)}
        >
          {title}
        </button>
      ))}
    </nav>
  );
}
