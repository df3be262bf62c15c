import { effect } from '@preact/signals';
import { Application, Filter } from 'pixi.js';
import { render } from 'preact';
import { openLink } from './export/link.js';
import { BrowserHome } from './homes/browser-home.js';
import { ProjectHome } from './homes/project-home.js';
import { Intake } from './intake/intake.js';
import { listenToPage } from './listeners.js';
import { Session } from './model/session.js';
import { Handling } from './preview/handling.js';
import { Preview } from './preview/preview.js';
import { App } from './ui/app.js';
import { EditorContext } from './ui/context.js';
import 'pixi.js/advanced-blend-modes';

async function openHome(): Promise<BrowserHome | ProjectHome> {
  // The `edit` command's server adds `data-project` to the page.
  if ('project' in document.documentElement.dataset) return ProjectHome.connect();
  const home = new BrowserHome();
  await home.images.restore();
  return home;
}

async function start(): Promise<void> {
  const app = new Application();
  Filter.defaultOptions.resolution = 'inherit';
  const [home] = await Promise.all([openHome(), app.init({ useBackBuffer: true, background: 0x0c0b12 })]);
  const session = new Session(home);
  if (home instanceof BrowserHome) {
    openLink(session, home);
    addEventListener('hashchange', () => openLink(session, home));
  }
  home.attach(session);
  const preview = new Preview(app, session);
  const editor = { session, preview, handling: new Handling(preview, session), intake: new Intake(session, preview) };
  listenToPage(editor);
  effect(() => {
    document.title = `${home.isUnsaved.value ? '• ' : ''}${session.sketch.value.title} · bitecs-parallax`;
  });
  render(
    <EditorContext.Provider value={editor}>
      <App />
    </EditorContext.Provider>,
    document.body,
  );
}

start().catch((error: Error) => render(<p role="alert">The editor could not start: {error.message}</p>, document.body));
