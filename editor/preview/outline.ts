import { UPDATE_PRIORITY } from 'pixi.js';
import type { Preview } from './preview.js';

const SVG = 'http://www.w3.org/2000/svg';

/**
 * Draws an SVG path over the canvas after each frame. The canvas itself still shows exactly what a game would.
 * @returns a function that removes the overlay
 */
export function showOutline({ app, element }: Preview, pathOf: () => string): () => void {
  const svg = element.appendChild(document.createElementNS(SVG, 'svg'));
  const path = svg.appendChild(document.createElementNS(SVG, 'path'));
  const write = (node: Element, name: string, value: string): void => {
    if (node.getAttribute(name) !== value) node.setAttribute(name, value);
  };
  const update = (): void => {
    write(svg, 'viewBox', `0 0 ${app.screen.width} ${app.screen.height}`);
    write(path, 'd', pathOf());
  };
  app.ticker.add(update, undefined, UPDATE_PRIORITY.UTILITY);
  return () => {
    app.ticker.remove(update);
    svg.remove();
  };
}
