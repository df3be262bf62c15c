import { Application } from 'pixi.js';
import 'pixi.js/advanced-blend-modes';
import { byId } from './dom.js';
import { ImageLibrary } from './images.js';
import { Preview } from './preview.js';
import { Workbench } from './workbench.js';

async function start(): Promise<void> {
  const app = new Application();
  const library = new ImageLibrary();
  await Promise.all([
    app.init({ resolution: Math.min(devicePixelRatio, 2), autoDensity: true, useBackBuffer: true }),
    library.restore(),
  ]);
  const preview = new Preview(app, byId('stage'));
  const workbench = new Workbench(preview, library);
  preview.resize();
  new ResizeObserver(() => preview.resize()).observe(byId('stage'));

  const [play, debug, height, files] = ['play', 'debug', 'height', 'files'].map((id) => byId<HTMLInputElement>(id));
  play.checked = !matchMedia('(prefers-reduced-motion: reduce)').matches;
  preview.setPlaying(play.checked);
  play.onchange = () => preview.setPlaying(play.checked);
  debug.onchange = () => preview.setDebugging(debug.checked);
  height.onchange = () => height.value !== '' && height.reportValidity() && workbench.setHeight(height.valueAsNumber);
  byId('home').onclick = () => preview.resetCamera();
  byId('revert').onclick = () => workbench.revert();
  byId('export').onclick = () => workbench.export();
  byId('open').onclick = () => files.click();
  files.onchange = () => {
    workbench.open([...(files.files ?? [])]);
    files.value = '';
  };
  acceptDrops((dropped) => workbench.open(dropped));
  setInterval(() => {
    byId('stats').textContent = preview.stats;
  }, 400);
  await workbench.select();
}

/** Listens on the way down, so that the editor does not paste a dropped file's text. */
function acceptDrops(open: (files: File[]) => void): void {
  const handle = (event: DragEvent): void => {
    if (!event.dataTransfer?.types.includes('Files')) return;
    event.preventDefault();
    event.stopPropagation();
    document.body.classList.toggle('dropping', event.type === 'dragover');
    if (event.type === 'drop') open([...event.dataTransfer.files]);
  };
  for (const type of ['dragover', 'dragleave', 'drop'] as const) addEventListener(type, handle, true);
}

start().catch((error: Error) => {
  byId('error').textContent = `The playground could not start: ${error.message}`;
});
