import type { ParallaxView } from '../pixi/view/view.js';
import { isMotion, type Motion, readMotion } from './attributes.js';
import type { Player } from './player.js';
import { attachShadowTo } from './shadow.js';

/** A scene starts to load when it is this near the screen, so that it is ready when it gets there. */
const NEAR = '400px';

/** A server has no HTMLElement. */
const Base: typeof HTMLElement = globalThis.HTMLElement ?? class {};

/**
 * `<parallax-scene>`: a block that plays the scene file that its `src` names, behind its children. Its other attributes
 * are `speed`, `mood`, `scroll-factor`, `pointer`, `poster` and `paused`. It fires `load`, and an ErrorEvent `error`.
 */
export class ParallaxSceneElement extends Base {
  /** The attributes whose changes take effect at once, which is all of them. */
  static get observedAttributes(): string[] {
    return ['src', 'speed', 'mood', 'scroll-factor', 'pointer', 'poster', 'paused'];
  }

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
