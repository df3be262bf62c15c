import { Container, Graphics } from 'pixi.js';
import { Bounds, Box, type Rect } from '../../math/geometry.js';
import { type PieceView, visibleIn } from '../../scene/inspect/visible-pieces.js';
import { type ParallaxView, requireView } from '../view/view.js';
import { Label, LINE_HEIGHT } from './label.js';

const COLORS = [0xff5d8f, 0xffd166, 0x5ef2b8, 0x5ec8f2, 0xc792ff, 0xff9f5d];
/** More boxes than this in a layer are counted but not outlined. */
const MAX_BOXES = 2000;

/**
 * Draws each visible piece's box over the scene, and lists each layer's id with its counts, and the screens filled a frame. It visits every piece at
 * each render, so leave it off when measuring.
 * @returns a function that removes the overlay
 */
export function showDebug(view: ParallaxView): () => void {
  const mounted = requireView(view);
  const { container, layers } = mounted;
  const overlay = new Container({ label: 'parallax debug', eventMode: 'none' });
  const lines = overlay.addChild(new Graphics());
  const labels: Label[] = [];
  const total = overlay.addChild(new Label());

  const draw = (): void => {
    if (container.children.at(-1) !== overlay) container.addChild(overlay);
    // The overlay is drawn in px of the canvas, so that its text and lines have one size at any `screen`.
    const { scale } = mounted.screen;
    overlay.scale.set(1 / scale);
    lines.clear();
    const shown = layers.panes.map((pane) => visibleIn(pane));
    const counts = shown.map((views, index) => outline(lines, views, colorAt(index), scale));
    const fills = layers.panes.map((pane, index) => {
      const { cut } = mounted.stage.rendererOf(pane);
      const area = cut?.active ? cut.area : areaInside(shown[index], pane.viewport);
      // However many boxes it lists, a tile is one quad.
      const most = pane.hasManyQuads ? Infinity : pane.viewport.width * pane.viewport.height;
      return Math.min(area, most) / (mounted.size.width * mounted.size.height);
    });
    total.text = `${fills.reduce((sum, fill) => sum + fill, 0).toFixed(2)} screens filled`;
    total.position.set(mounted.size.width * scale - total.width - 8, mounted.size.height * scale - LINE_HEIGHT - 4);

    while (labels.length > layers.panes.length) labels.pop()?.destroy();
    layers.panes.forEach(({ layer, viewport }, index) => {
      const { pool } = layer;
      labels[index] ??= overlay.addChildAt(new Label(), index + 1);
      const label = labels[index];
      label.text = `${layer.id}: ${counts[index]} visible${pool ? `, ${pool.live} live, ${pool.parked.length} parked` : ''}`;
      label.tint = colorAt(index);
      label.position.set(viewport.x * scale + 4, viewport.y * scale + 4 + (index % layers.sorted.length) * LINE_HEIGHT);
    });
  };
  const colorAt = (index: number): number => COLORS[(index % layers.sorted.length) % COLORS.length];

  mounted.beforeRender.add(draw);
  return mounted.onDestroy(() => {
    mounted.beforeRender.delete(draw);
    overlay.destroy({ children: true, context: true });
  });
}

/** @returns how many pieces are visible */
function outline(lines: Graphics, pieces: PieceView[], color: number, scale: number): number {
  for (const { x, y, width, height, rotation } of pieces.slice(0, MAX_BOXES)) {
    const [cos, sin] = [Math.cos(rotation), Math.sin(rotation)];
    const corner = (across: number, down: number): number[] => [
      (x + across * cos - down * sin) * scale,
      (y + across * sin + down * cos) * scale,
    ];
    lines.poly([...corner(0, 0), ...corner(width, 0), ...corner(width, height), ...corner(0, height)]);
  }
  if (pieces.length > 0) lines.stroke({ color, width: 1, alignment: 1 });
  return pieces.length;
}

/** A rotated piece counts by the share of its bounding box that is inside `rect`. */
function areaInside(pieces: PieceView[], rect: Rect): number {
  const [box, bounds] = [new Box(), new Bounds()];
  const share = (from: number, to: number, start: number, room: number): number =>
    Math.max(0, Math.min(to, start + room) - Math.max(from, start)) / (to - from) || 0;
  return pieces.reduce((sum, { x, y, width, height, rotation }) => {
    Object.assign(box, { x, y, width, height, rotation }).settle();
    box.enclose(bounds);
    const { left, top, right, bottom } = bounds;
    return sum + width * height * share(left, right, rect.x, rect.width) * share(top, bottom, rect.y, rect.height);
  }, 0);
}
