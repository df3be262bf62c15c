import { effect, signal } from '@preact/signals';
import { Application, Filter } from 'pixi.js';
import { render } from 'preact';
import { Session } from './editing/session.js';
import { openLink } from './export/link.js';
import { FileDrop } from './file-drop/file-drop.js';
import { listenToPage } from './page-events.js';
import { PointerTools } from './preview/pointer-tools.js';
import { Preview } from './preview/preview.js';
import { BrowserStorage } from './storage/browser-storage.js';
import { ProjectStorage } from './storage/project-storage.js';
import { App, firstTabOf } from './ui/app.js';
import { EditorContext } from './ui/context.js';
import 'pixi.js/advanced-blend-modes';

async function openStorage(): Promise<BrowserStorage | ProjectStorage> {
  // The `edit` command's server adds `data-project` to the page.
  if ('project' in document.documentElement.dataset) return ProjectStorage.connect();
  const storage = new BrowserStorage();
  await storage.images.restore();
  return storage;
}

async function start(): Promise<void> {
  const app = new Application();
  Filter.defaultOptions.resolution = 'inherit';
  const [storage] = await Promise.all([openStorage(), app.init({ useBackBuffer: true, background: 0x0c0b12 })]);
  const session = new Session(storage);
  if (storage instanceof BrowserStorage) {
    openLink(session, storage);
    addEventListener('hashchange', () => openLink(session, storage));
  }
  storage.attach(session);
  const preview = new Preview(app, session);
  const editor = {
    session,
    preview,
    pointerTools: new PointerTools(preview, session),
    fileDrop: new FileDrop(session, preview),
    tab: signal(firstTabOf(session)),
  };
  listenToPage(editor);
  effect(() => {
    document.title = `${storage.isUnsaved.value ? '• ' : ''}${session.sketch.value.title} · bitecs-parallax`;
  });
  render(
    <EditorContext.Provider value={editor}>
      <App />
    </EditorContext.Provider>,
    document.body,
  );
}

start().catch((error: Error) => render(<p role="alert">The editor could not start: {error.message}</p>, document.body));
