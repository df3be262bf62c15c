import type { JSX } from 'preact';
import { BrowserHome } from '../homes/browser-home.js';
import { ProjectHome } from '../homes/project-home.js';
import { useEditor } from './context.js';

const MOST_NOTES = 100;

/** Shows errors, and warnings about what is missing from the picture. */
export function Notes(): JSX.Element {
  const { session, preview, intake } = useEditor();
  const { home, sketch, reading, refusal, remarks } = session;
  const fault = reading.value.fault ?? preview.fault.value;
  const isStorageFull = home instanceof BrowserHome && home.isUnsaved.value;
  const errors = [
    fault && (home instanceof ProjectHome && !home.isUnsaved.value ? `${home.file}: ${fault.message}` : fault.message),
    refusal.value?.at === '' && refusal.value.message,
    home instanceof ProjectHome && home.problem.value,
    isStorageFull &&
      'This browser would not store your edits, so they will not survive a reload. Use Export to keep them.',
  ];
  const passing = [...remarks.value, ...intake.notes.value, ...sketch.value.warnings, ...preview.warnings.value];
  const lasting = [
    ...preview.missing.value.map((name) => `Missing image: ${name}. Drop it here.`),
    ...(home instanceof ProjectHome ? home.unshipped.value : []).map(
      (name) => `${name} is outside the public folder, so a bundler will not ship it. Move it there, or use Upload.`,
    ),
  ];
  const notes = [...new Set([...lasting, ...passing])];
  const rest = intake.rest.value?.after === sketch.value ? intake.rest.value : undefined;
  const dismiss = (): void => {
    remarks.value = intake.notes.value = preview.warnings.value = [];
    if (sketch.value.warnings.length > 0) session.change({ warnings: [] });
  };
  return (
    <div class="notes">
      <p id="error" role="alert">
        {errors.filter(Boolean).join(' ')}
      </p>
      <ul id="notes" aria-label="Warnings" aria-live="polite">
        {notes.slice(0, MOST_NOTES).map((note) => (
          <li key={note}>{note}</li>
        ))}
        {notes.length > MOST_NOTES && <li>And {notes.length - MOST_NOTES} more.</li>}
      </ul>
      {passing.length > 0 && (
        <div class="buttons start">
          {rest && (
            <button type="button" onClick={rest.take}>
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
