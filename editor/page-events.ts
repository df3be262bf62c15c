import { question } from './editing/questions.js';
import { filesOfDrop, filesOfList } from './file-drop/dropped-files.js';
import { ProjectStorage } from './storage/project-storage.js';
import type { Editor } from './ui/context.js';

/** Adds the page-wide listeners: dropped and pasted files, the undo, redo and save keys, and the warning on closing. */
export function listenToPage({ session, fileDrop }: Editor): void {
  const { storage } = session;
  // Listen in the capture phase, to run before a text box's own undo, and before CodeMirror pastes a file's text.
  const onDrag = (event: DragEvent): void => {
    if (!event.dataTransfer?.types.includes('Files')) return;
    event.preventDefault();
    event.stopPropagation();
    document.body.classList.toggle('dropping', event.type === 'dragover');
    if (event.type === 'drop') fileDrop.addFiles(filesOfDrop(event.dataTransfer));
  };
  const onPaste = (event: ClipboardEvent): void => {
    const files = [...(event.clipboardData?.files ?? [])];
    if (files.length === 0) return;
    event.preventDefault();
    fileDrop.addFiles(filesOfList(files));
  };
  const onKey = (event: KeyboardEvent): void => {
    const key = event.ctrlKey || event.metaKey ? event.key.toLowerCase() : '';
    const saves = key === 's' && storage instanceof ProjectStorage;
    if (event.altKey || !(saves || key === 'z' || key === 'y')) return;
    event.preventDefault();
    event.stopPropagation();
    if (question.value) return;
    if (saves) {
      // Blur the text box, so that a name that is still being typed is saved too.
      if (document.activeElement?.matches('input[type="text"]')) (document.activeElement as HTMLElement).blur();
      storage.save(session);
    } else session.stepHistory(key === 'y' || event.shiftKey ? 'redo' : 'undo');
  };
  for (const type of ['dragover', 'dragleave', 'drop'] as const) addEventListener(type, onDrag, true);
  for (const type of ['pointerdown', 'pointerup', 'pointercancel'])
    addEventListener(type, () => session.history.setPointerDown(type === 'pointerdown'), true);
  addEventListener('paste', onPaste, true);
  addEventListener('keydown', onKey, true);
  addEventListener('beforeunload', (event) => storage.isUnsaved.value && event.preventDefault());
}
