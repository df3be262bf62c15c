import type { JSX } from 'preact';
import { BrowserStorage } from '../../storage/browser-storage.js';
import { ProjectStorage } from '../../storage/project-storage.js';
import { useEditor } from '../context.js';

const MAX_NOTES = 100;

/** Shows errors, and warnings about what is missing from the picture. */
export function Notes(): JSX.Element {
  const { session, preview, fileDrop } = useEditor();
  const { storage, sketch, parsed, rejectedEdit, notices } = session;
  const error = parsed.value.error ?? preview.error.value;
  const isStorageFull = storage instanceof BrowserStorage && storage.isUnsaved.value;
  const errors = [
    error &&
      (storage instanceof ProjectStorage && !storage.isUnsaved.value
        ? `${storage.file}: ${error.message}`
        : error.message),
    rejectedEdit.value?.at === '' && rejectedEdit.value.message,
    storage instanceof ProjectStorage && storage.problem.value,
    isStorageFull &&
      'This browser would not store your edits, so they will not survive a reload. Use Export to keep them.',
  ];
  const dismissible = [...notices.value, ...fileDrop.notes.value, ...sketch.value.warnings, ...preview.warnings.value];
  const persistent = [
    ...preview.missing.value.map(
      (name) =>
        `Missing ${parsed.value.scene.sheets?.includes(name) ? 'sprite sheet' : 'image'}: ${name}. Drop it here.`,
    ),
    ...(storage instanceof ProjectStorage ? storage.imagesOutsidePublic.value : []).map(
      (name) => `${name} is outside the public folder, so a bundler will not ship it. Move it there, or use Upload.`,
    ),
  ];
  const notes = [...new Set([...persistent, ...dismissible])];
  const reimport = fileDrop.reimport.value?.after === sketch.value ? fileDrop.reimport.value : undefined;
  const dismiss = (): void => {
    notices.value = fileDrop.notes.value = preview.warnings.value = [];
    if (sketch.value.warnings.length > 0) session.change({ warnings: [] });
  };
  return (
    <div class="notes">
      <p id="error" role="alert">
        {errors.filter(Boolean).join(' ')}
      </p>
      <ul id="notes" aria-label="Warnings" aria-live="polite">
        {notes.slice(0, MAX_NOTES).map((note) => (
          <li key={note}>{note}</li>
        ))}
        {notes.length > MAX_NOTES && <li>And {notes.length - MAX_NOTES} more.</li>}
      </ul>
      {dismissible.length > 0 && (
        <div class="buttons start">
          {reimport && (
            <button type="button" onClick={reimport.run}>
              Import what has no parallax too
            </button>
          )}
          <button type="button" onClick={dismiss}>
            Dismiss
          </button>
        </div>
      )}
    </div>
  );
}
