import { useSignal } from '@preact/signals';
import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import { imageNamesIn, stemOf } from '../../../common/image-names.js';
import { linkTo } from '../../export/link.js';
import { portableText, zipSite } from '../../export/site.js';
import { snippetOf, tagOf } from '../../export/snippets.js';
import { withoutMarks } from '../../images/resolution.js';
import { safePath } from '../../images/store.js';
import { BrowserStorage } from '../../storage/browser-storage.js';
import { ProjectStorage } from '../../storage/project-storage.js';
import { useEditor } from '../context.js';
import { MoodSelect } from '../mood-select.js';
import { Dialog } from './dialog.js';

function download(name: string, file: Blob): void {
  const href = URL.createObjectURL(file);
  Object.assign(document.createElement('a'), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

export function ExportDialog({ onClose }: { onClose(): void }): JSX.Element {
  const { session, preview } = useEditor();
  const { storage } = session;
  const sketch = session.sketch.value;
  const status = useSignal('');
  const { error } = session.parsed.value;
  const isShareable =
    storage instanceof BrowserStorage &&
    !error &&
    !session.parsed.value.scene.sheets?.length &&
    imageNamesIn(sketch.text).every((name) => storage.images.isGalleryArt(name));
  const link = useMemo(() => (isShareable ? linkTo(sketch) : undefined), [isShareable, sketch]);
  const attempt = (work: () => Promise<string>) => async (): Promise<void> => {
    status.value = await work().catch((error: Error) => error.message);
  };
  const saveZip = async (): Promise<string> => {
    download(
      `${safePath(withoutMarks(stemOf(sketch.title))) || 'scene'}.zip`,
      await zipSite(sketch, preview.images, session.mood),
    );
    return 'Unpack it on any static host, and open index.html.';
  };
  const saveScene = (): void =>
    download('scene.json', new Blob([error ? sketch.text : portableText(sketch)], { type: 'application/json' }));
  return (
    <Dialog title="Export" onClose={onClose}>
      <p>
        {error
          ? `Mend the JSON first, or undo. ${error.message}`
          : 'The zip has a page, the scene, its images, a poster and the code, and runs on any web server.'}
      </p>
      {session.moodNames.value.length > 0 && (
        <div class="row">
          The page shows
          <MoodSelect
            label="Mood of the page"
            none={session.parsed.value.scene.cycle ? 'the whole cycle' : 'no mood'}
          />
        </div>
      )}
      <div class="buttons start">
        <button type="button" class="primary" disabled={Boolean(error)} onClick={attempt(saveZip)}>
          Download zip
        </button>
        <button type="button" onClick={saveScene}>
          Download scene.json only
        </button>
      </div>
      <p role="status">{status}</p>
      <h3>On your own page</h3>
      <pre id="tag">{tagOf(sketch.travel, session.mood, '60vh')}</pre>
      <p class="help">Put all the zip's files but index.html beside your page, and paste this into it.</p>
      <h3>In your own game</h3>
      <pre id="snippet">
        {snippetOf(sketch.travel, session.mood, storage instanceof ProjectStorage ? storage.file : undefined)}
      </pre>
      <p class="help">
        With a bundler such as Vite, keep the scene and its images in the public folder, which it ships.
      </p>
      {storage instanceof BrowserStorage && <h3>Share</h3>}
      {link ? (
        <div class="row">
          <input readOnly aria-label="Link" value={link} onFocus={({ currentTarget }) => currentTarget.select()} />
          <button
            type="button"
            onClick={attempt(async () => navigator.clipboard.writeText(link).then(() => 'The link is copied.'))}
          >
            Copy link
          </button>
        </div>
      ) : (
        storage instanceof BrowserStorage && (
          <p class="help">A link can hold a scene that is not very large and uses only the gallery's art.</p>
        )
      )}
    </Dialog>
  );
}
