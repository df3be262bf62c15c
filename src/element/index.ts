import { ParallaxSceneElement } from './element.js';

/* Importing this entry defines <parallax-scene>. On a server it does nothing. */

export { ParallaxSceneElement };

declare global {
  interface HTMLElementTagNameMap {
    'parallax-scene': ParallaxSceneElement;
  }
}

// A page may load the element twice, as a module and as the single file.
if (globalThis.customElements && !customElements.get('parallax-scene'))
  customElements.define('parallax-scene', ParallaxSceneElement);
