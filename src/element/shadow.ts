/* What is inside the element. It is built without HTML strings, so that it works under Trusted Types. */

const STYLE = `
:host { display: block; position: relative; isolation: isolate; }
:host([hidden]), [hidden] { display: none; }
.picture, img, canvas { position: absolute; inset: 0; width: 100%; height: 100%; }
.picture { z-index: -1; overflow: hidden; border-radius: inherit; pointer-events: none; }
img { object-fit: cover; }
slot > div { height: 150px; max-height: 100%; }`;

export interface Shadow {
  /** Fills the element behind its children, and holds the poster and the canvas. */
  picture: HTMLElement;
  poster: HTMLImageElement;
}

export function attachShadowTo(host: HTMLElement): Shadow {
  const root = host.attachShadow({ mode: 'open' });
  const picture = Object.assign(document.createElement('div'), { className: 'picture' });
  const poster = Object.assign(document.createElement('img'), { alt: '', hidden: true });
  const slot = document.createElement('slot');
  // An element with no children and no height of its own is as high as a bare canvas would be.
  slot.append(document.createElement('div'));
  picture.setAttribute('aria-hidden', 'true');
  picture.append(poster);
  root.append(picture, slot);
  addStyle(root);
  return { picture, poster };
}

/** A constructed sheet passes a strict Content Security Policy. */
function addStyle(root: ShadowRoot): void {
  // Newer than the floor: older browsers get a style element.
  if (root.adoptedStyleSheets) {
    const sheet = new CSSStyleSheet();
    // Newer than the floor: older browsers get a style element.
    sheet.replaceSync(STYLE);
    // Newer than the floor: older browsers get a style element.
    root.adoptedStyleSheets = [sheet];
  } else root.append(Object.assign(document.createElement('style'), { textContent: STYLE }));
}
