import { type Scene, setCamera, step } from 'bitecs-parallax';
import { mountParallax } from 'bitecs-parallax/pixi';
import { Application, Assets, type Texture, type UnresolvedAsset, WebGLRenderer } from 'pixi.js';

/* Draws fixed frames with pixi's default preferences, and posts them to its server with all that went wrong. */

export interface Take {
  name: string;
  scene: Scene;
  mipmaps?: boolean;
  /** What the host loads with `Assets.load` before it mounts. */
  loaded?: (string | UnresolvedAsset)[];
  /** The images that the host loads itself and gives as `textures`, by name. */
  given?: Record<string, string>;
}

export interface Report {
  /** PNG data URLs: each scene whole, and each of its layers alone. */
  pictures: Record<string, string>;
  problems: string[];
}

/** Both light and dark layers show on grey. */
const BACKGROUND = 0x808080;
const SIZE = { width: 320, height: 180 };
/** Long enough for weather and emitters to fill the view. */
const SECONDS = 3;
/** A view reads large images between frames, to skip their clear parts. The layers are drawn after time for that. */
const READING_MS = 300;

const { pictures, problems }: Report = { pictures: {}, problems: [] };

for (const level of ['error', 'warn'] as const) console[level] = (...parts) => problems.push(parts.join(' '));
addEventListener('error', ({ message }) => problems.push(message));
addEventListener('unhandledrejection', ({ reason }) => problems.push(String(reason)));

async function draw(app: Application, { name, scene, mipmaps, loaded = [], given = {} }: Take): Promise<void> {
  const shoot = (title: string): void => {
    app.render();
    pictures[title] = app.canvas.toDataURL();
    // A browser writes WebGL's errors to the console itself, and not through `console`.
    const error = (app.renderer as WebGLRenderer).gl.getError();
    if (error) problems.push(`${title}: WebGL error ${error}`);
  };
  await Assets.load(loaded);
  const textures: Record<string, Texture> = {};
  for (const [image, url] of Object.entries(given)) textures[image] = await Assets.load(url);
  const view = await mountParallax(app, scene, { autoStep: false, mipmaps, textures });
  setCamera(view.world, { x: 300 });
  step(view.world, SECONDS);
  shoot(name);
  await new Promise((resolve) => setTimeout(resolve, READING_MS));
  const layers = view.container.children;
  for (const [index, layer] of layers.entries()) {
    for (const other of layers) other.renderable = other === layer;
    shoot(`${name}, layer ${index}`);
  }
  view.destroy();
}

/** Draws the first frame of the element. */
async function drawElement(name: string, element: HTMLElement): Promise<void> {
  element.setAttribute('src', '/element.json');
  element.toggleAttribute('paused');
  element.style.cssText = `width: ${SIZE.width}px; height: ${SIZE.height}px`;
  document.body.prepend(element);
  await new Promise<void>((resolve, reject) => {
    element.addEventListener('error', ({ message }) => reject(new Error(`${name}: ${message}`)));
    element.addEventListener('load', () => {
      pictures[name] = element.shadowRoot?.querySelector('canvas')?.toDataURL() ?? '';
      resolve();
    });
  });
}

/** The single file takes the tag's name, so the module's class is defined under another. */
async function drawElements(): Promise<void> {
  const script = document.head.appendChild(Object.assign(document.createElement('script'), { src: '/single-file.js' }));
  await new Promise((resolve) => script.addEventListener('load', resolve));
  await drawElement("the element's single file", document.createElement('parallax-scene'));
  customElements.define('module-scene', (await import('bitecs-parallax/element')).ParallaxSceneElement);
  await drawElement('the element as a module', document.createElement('module-scene'));
}

try {
  await drawElements();
  const takes: Take[] = await (await fetch('/takes.json')).json();
  // `app.init` would first make a context to test and lose it, which Firefox warns of.
  const app = Object.assign(new Application(), { renderer: new WebGLRenderer() });
  await app.renderer.init({ ...SIZE, background: BACKGROUND });
  for (const take of takes) await draw(app, take).catch((error) => problems.push(`${take.name}: ${error}`));
} catch (error) {
  problems.push(String(error));
}
await fetch('/report', { method: 'POST', body: JSON.stringify({ pictures, problems }) });
