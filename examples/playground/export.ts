import type { Point, ScreenConfig } from 'bitecs-parallax';
import { byId } from './dom.js';

function snippetOf(travel: Point, screen: ScreenConfig | undefined): string {
  return `import { setCamera } from 'bitecs-parallax';
import { mountParallax } from 'bitecs-parallax/pixi';
import { Application } from 'pixi.js';

const app = new Application();
await app.init({ resizeTo: window });
document.body.append(app.canvas);

const scene = await (await fetch('scene.json')).json();
const view = await mountParallax(app, scene${screen ? `, { screen: ${JSON.stringify(screen)} }` : ''});
setCamera(view.world, { velocity: { x: ${travel.x}, y: ${travel.y} } });`;
}

/** Offers a scene's text as a file, with the lines that load it. */
export function showExport(text: string, travel: Point, screen: ScreenConfig | undefined): void {
  const link = byId<HTMLAnchorElement>('download');
  URL.revokeObjectURL(link.href);
  const file = text.replace('"../../scene.schema.json"', '"./node_modules/bitecs-parallax/scene.schema.json"');
  link.href = URL.createObjectURL(new Blob([file], { type: 'application/json' }));
  byId('snippet').textContent = snippetOf(travel, screen);
  byId<HTMLDialogElement>('export-dialog').showModal();
}
