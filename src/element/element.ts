import type { ParallaxView } from '../pixi/view/view.js';
import { isMotion, type Motion, readMotion } from './attributes.js';
import type { Player } from './player.js';
import { attachShadowTo } from './shadow.js';

/** A scene starts to load when it is this near the screen, so that it is ready when it gets there. */
const NEAR = '400px';

/** The attribute that each property stands for. */
const ATTRIBUTES = {
  src: 'src',
  speed: 'speed',
  mood: 'mood',
  scrollFactor: 'scroll-factor',
  pointer: 'pointer',
  poster: 'poster',
  paused: 'paused',
};

/** A server has no HTMLElement. */
const Base: typeof HTMLElement = globalThis.HTMLElement ?? class {};

/**
 * `<parallax-scene>`: a block that plays the scene file that its `src` names, behind its children. Its other attributes
 * are `speed`, `mood`, `scroll-factor`, `pointer`, `poster` and `paused`. It fires `load`, and an ErrorEvent `error`.
 */
export class ParallaxSceneElement extends Base {
  /** The attributes whose changes take effect at once, which is all of them. */
  static get observedAttributes(): string[] {
    return Object.values(ATTRIBUTES);
  }

  /** The URL of the scene file. */
  declare src: string;
  /** The camera's speed, px/s: one number for x, or two for x and y. It reads as the attribute's text. */
  declare speed: string | number;
  /** The name of a mood to hold, or ''. */
  declare mood: string;
  /** Camera px for each px of the page's scroll: one number for y, or two for x and y. It reads as the attribute's text. */
  declare scrollFactor: string | number;
  /** The most that the pointer shifts the camera, px: one number for both axes, or two. It reads as the attribute's text. */
  declare pointer: string | number;
  /** The URL of an image that shows while the scene does not. */
  declare poster: string;
  /** Whether the scene is stopped. */
  declare paused: boolean;

  readonly #shadow = attachShadowTo(this);
  readonly #motion: Motion = { speed: { x: 0, y: 0 }, 'scroll-factor': { x: 0, y: 0 }, pointer: { x: 0, y: 0 } };
  /** Ends what watches the element while it is in a page. */
  #watching: AbortController | undefined;
  /** Ends the load of the current `src`. It stays after a load has failed, so that the load is not tried again. */
  #loading: AbortController | undefined;
  #player: Player | undefined;
  #isNear = false;
  #isOnScreen = false;

  /** The scene's view, from the `load` event until `src` changes or the element is removed. */
  get view(): ParallaxView | undefined {
    return this.#player?.view;
  }

  /** Called by the browser. */
  connectedCallback(): void {
    // A property that was set before the element was defined hides the one that sets the attribute.
    for (const property of Object.keys(ATTRIBUTES).filter((key) => Object.hasOwn(this, key))) {
      const value: unknown = Reflect.get(this, property);
      Reflect.deleteProperty(this, property);
      Reflect.set(this, property, value);
    }
    this.#watching?.abort();
    this.#watching = new AbortController();
    const { signal } = this.#watching;
    const watch = (rootMargin: string, onChange: (isInside: boolean) => void): void => {
      const observer = new IntersectionObserver((entries) => onChange(entries[entries.length - 1].isIntersecting), {
        rootMargin,
      });
      observer.observe(this);
      signal.addEventListener('abort', () => observer.disconnect());
    };
    watch(NEAR, (isNear) => {
      this.#isNear = isNear;
      // A browser allows only so many contexts, and takes back the oldest. The scene then starts again when it returns.
      if (isNear && this.#player?.isLost) this.#unload();
      this.#load();
    });
    watch('0px', (isOnScreen) => {
      this.#isOnScreen = isOnScreen;
      this.#update();
    });
  }

  /** Called by the browser. */
  disconnectedCallback(): void {
    this.#watching?.abort();
    this.#isNear = this.#isOnScreen = false;
    this.#unload();
  }

  /** Called by the browser. */
  attributeChangedCallback(name: string, old: string | null, value: string | null): void {
    if (old === value) return;
    if (isMotion(name)) this.#attempt(() => (this.#motion[name] = readMotion(name, value)));
    if (name === 'mood') this.#attempt(() => this.#player?.holdMood(value));
    if (name === 'poster' && value) this.#shadow.poster.src = value;
    if (name === 'src') {
      this.#unload();
      this.#load();
    }
    this.#update();
  }

  async #load(): Promise<void> {
    const src = this.getAttribute('src');
    if (!src || !this.#isNear || this.#loading) return;
    this.#loading = new AbortController();
    const { signal } = this.#loading;
    try {
      // Pixi is fetched only now, and never on a server.
      const { Player } = await import('./player.js');
      const player = await Player.start(src, this, this.#shadow.picture, this.#motion, signal);
      if (signal.aborted) return player.destroy();
      this.#player = player;
      player.onContextChange = () => this.#update();
    } catch (error) {
      if (!signal.aborted) this.#report(error);
      return;
    }
    this.#attempt(() => this.#player?.holdMood(this.getAttribute('mood')));
    this.#update();
    this.dispatchEvent(new Event('load'));
  }

  #unload(): void {
    this.#loading?.abort();
    this.#player?.destroy();
    this.#loading = this.#player = undefined;
    this.#update();
  }

  #update(): void {
    this.#player?.update(this.#isOnScreen && !this.hasAttribute('paused'));
    this.#shadow.poster.hidden = !this.getAttribute('poster') || this.#player?.isLost === false;
  }

  #attempt(work: () => unknown): void {
    try {
      work();
    } catch (error) {
      // While the page is being parsed, no script has had the chance to listen yet.
      setTimeout(() => this.#report(error));
    }
  }

  #report(error: unknown): void {
    const message = error instanceof Error ? error.message : String(error);
    if (this.dispatchEvent(new ErrorEvent('error', { error, message, cancelable: true })))
      console.warn(`<parallax-scene> ${message}`);
  }
}

for (const [property, attribute] of Object.entries(ATTRIBUTES)) {
  const isFlag = property === 'paused';
  Object.defineProperty(ParallaxSceneElement.prototype, property, {
    configurable: true,
    get(this: HTMLElement): string | boolean {
      return isFlag ? this.hasAttribute(attribute) : (this.getAttribute(attribute) ?? '');
    },
    set(this: HTMLElement, value: unknown): void {
      // Frameworks pass `paused=""` on as an empty string.
      if (isFlag) this.toggleAttribute(attribute, value === '' || Boolean(value));
      else if (value === undefined || value === null) this.removeAttribute(attribute);
      else this.setAttribute(attribute, String(value));
    },
  });
}
