import { signal } from '@preact/signals';
import {
  findLayer,
  getCamera,
  type PieceView,
  type Point,
  pickPieces,
  pieceKey,
  type Size,
  screenToLayer,
  setCamera,
  visiblePieces,
} from 'bitecs-parallax';
import type { ParallaxView } from 'bitecs-parallax/pixi';
import { idsOf } from '../../src/scene/config/scene.js';
import { deleteSelected, kindOf, nudge } from '../editing/layers.js';
import type { Selected, Session } from '../editing/session.js';
import type { Sketch } from '../editing/sketch.js';
import type { Preview } from './preview.js';

/** A pointer that moves less than this many CSS px is a click, not a drag. */
const DRAG_THRESHOLD = 4;
/** Clicks pass through pixels whose alpha is below this. */
const MIN_CLICKABLE_ALPHA = 0.3;
const MAX_OUTLINES = 300;
const ARROWS: Record<string, Point | undefined> = {
  ArrowLeft: { x: -1, y: 0 },
  ArrowRight: { x: 1, y: 0 },
  ArrowUp: { x: 0, y: -1 },
  ArrowDown: { x: 0, y: 1 },
};
const ZOOMS: Record<string, number | undefined> = { '+': 1.1, '=': 1.1, '-': 1 / 1.1 };

interface Drag {
  pointer: number;
  target: Selected;
  start: PointerEvent;
  last: PointerEvent;
  /** The sketch as it was when the drag started. */
  sketch: Sketch;
  /** The distance dragged so far, in whole layer px. Undefined while the gesture could still be a click. */
  moved?: Point;
}

/**
 * Selects and moves layers and pieces in the preview, by pointer or keyboard. Pointer events that it does not use go on
 * to the camera's gestures.
 */
export class PointerTools {
  readonly tool = signal<'move' | 'pan'>('move');
  private drag: Drag | undefined;

  constructor(
    private readonly preview: Preview,
    private readonly session: Session,
  ) {
    const { element } = preview;
    element.addEventListener('pointerdown', (event) => this.press(event), true);
    element.addEventListener('pointermove', (event) => this.move(event));
    for (const type of ['pointerup', 'pointercancel'] as const) element.addEventListener(type, () => this.release());
    element.addEventListener('keydown', (event) => this.key(event));
  }

  /** An SVG path that outlines the selection, in canvas px. */
  outline(): string {
    const view = this.preview.view.value;
    const { selection, layers } = this.session;
    const entity = view && selection && findLayer(view.world, idsOf(layers.value)[selection.layer]);
    if (
      !view ||
      !selection ||
      entity === undefined ||
      view.world.parallax.components.Spawner.live[entity] > MAX_OUTLINES
    )
      return '';
    const kind = kindOf(layers.value[selection.layer]);
    const pieces = visiblePieces(view.world, undefined, entity).slice(0, MAX_OUTLINES);
    const chosen = pieces.filter(
      (piece) => kind !== 'group' || selection.piece === undefined || pieceIndexOf(view, piece) === selection.piece,
    );
    return (kind === 'tile' || kind === 'terrain' ? asOneBox(chosen, view.size) : chosen)
      .map(({ x, y, width, height, rotation }) => {
        const [cos, sin] = [Math.cos(rotation), Math.sin(rotation)];
        const corners = [
          [0, 0],
          [width, 0],
          [width, height],
          [0, height],
        ].map(([u, v]) => view.container.toGlobal({ x: x + u * cos - v * sin, y: y + u * sin + v * cos }));
        return `M${corners.map((corner) => `${corner.x.toFixed(1)} ${corner.y.toFixed(1)}`).join('L')}Z`;
      })
      .join('');
  }

  private press(event: PointerEvent): void {
    const { preview, session } = this;
    const view = preview.view.value;
    if (event.pointerType === 'touch' && !event.isPrimary && this.drag?.start.pointerType !== 'mouse') {
      this.giveToPinch();
      return;
    }
    if (this.drag) event.stopPropagation();
    if (!view || this.drag || preview.isGameControlled || this.tool.value === 'pan' || event.button !== 0) return;
    const held = event.shiftKey && session.selection ? { layer: session.selection.layer } : undefined;
    const target = held ?? this.pick(view, this.locate(view, event));
    session.selection = target;
    if (!target) return;
    event.stopPropagation();
    if (event.isTrusted) preview.element.setPointerCapture(event.pointerId);
    this.drag = { pointer: event.pointerId, target, start: event, last: event, sketch: session.sketch.value };
    preview.isDragging.value = true;
  }

  private move(event: PointerEvent): void {
    const { drag, session } = this;
    const view = this.preview.view.value;
    if (!view || drag?.pointer !== event.pointerId) return;
    drag.last = event;
    const id = idsOf(session.layers.value)[drag.target.layer];
    if (
      !drag.moved &&
      Math.hypot(event.clientX - drag.start.clientX, event.clientY - drag.start.clientY) < DRAG_THRESHOLD
    )
      return;
    if (id === undefined || findLayer(view.world, id) === undefined) return;
    const [from, to] = [drag.start, event].map((at) => screenToLayer(view.world, id, this.locate(view, at)));
    const { x, y } = drag.moved ?? { x: 0, y: 0 };
    drag.moved = { x: Math.round(to.x - from.x), y: Math.round(to.y - from.y) };
    if (drag.moved.x !== x || drag.moved.y !== y)
      nudge(session, drag.target, { x: drag.moved.x - x, y: drag.moved.y - y });
  }

  /**
   * When a second finger lands, undoes the first finger's drag and hands both fingers to the camera's pinch gesture.
   */
  private giveToPinch(): void {
    const { drag, session } = this;
    if (!drag) return;
    this.release();
    if (session.sketch.value !== drag.sketch) session.stepHistory('undo');
    const { canvas } = this.preview.app;
    const { pointerId, clientX, clientY, isTrusted } = drag.last;
    if (isTrusted) canvas.setPointerCapture(pointerId);
    canvas.dispatchEvent(new PointerEvent('pointerdown', { pointerId, pointerType: 'touch', clientX, clientY }));
  }

  private release(): void {
    this.drag = undefined;
    this.preview.isDragging.value = false;
  }

  private key(event: KeyboardEvent): void {
    const { preview, session } = this;
    const world = preview.view.value?.world;
    const [direction, zoom] = [ARROWS[event.key], ZOOMS[event.key]];
    if (event.key === 'Escape') session.selection = undefined;
    if ((event.key === 'Delete' || event.key === 'Backspace') && session.selection && !preview.isGameControlled)
      deleteSelected(session, session.selection);
    if (!world || preview.isGameControlled || !(direction || zoom) || event.ctrlKey || event.metaKey || event.altKey)
      return;
    event.preventDefault();
    const { x, y } = direction ?? { x: 0, y: 0 };
    const stride = event.shiftKey ? 10 : 1;
    const camera = getCamera(world);
    if (direction && session.selection && this.tool.value === 'move')
      nudge(session, session.selection, { x: x * stride, y: y * stride });
    else
      setCamera(world, {
        x: camera.x + 40 * x * stride,
        y: camera.y + 40 * y * stride,
        zoom: Math.max(0.25, Math.min(camera.zoom * (zoom ?? 1), 4)),
      });
  }

  private locate(view: ParallaxView, { clientX, clientY }: PointerEvent): Point {
    const { canvas, screen } = this.preview.app;
    const { left, top, width, height } = canvas.getBoundingClientRect();
    return view.container.toLocal({
      x: ((clientX - left) * screen.width) / width,
      y: ((clientY - top) * screen.height) / height,
    });
  }

  /** The frontmost layer, or piece of a group, that is not transparent at a point. */
  private pick(view: ParallaxView, at: Point): Selected | undefined {
    const layers = this.session.layers.value;
    const hit = pickPieces(view.world, at).find(
      (piece) => piece.opacity * this.preview.images.alphaAt(piece.image, texelOf(piece, at)) > MIN_CLICKABLE_ALPHA,
    );
    const layer = hit ? idsOf(layers).indexOf(hit.layer) : -1;
    if (!hit || layer < 0) return undefined;
    return { layer, piece: layers[layer].kind === 'group' ? pieceIndexOf(view, hit) : undefined };
  }
}

/** Merges a tile's copies into one box, clamped to the view. Outlines between the copies would look like seams. */
function asOneBox(copies: PieceView[], view: Size): PieceView[] {
  if (copies.length === 0 || copies[0].rotation !== 0) return copies;
  const inset = view.height / 400;
  const x = Math.max(inset, Math.min(...copies.map((copy) => copy.x)));
  const y = Math.max(inset, Math.min(...copies.map((copy) => copy.y)));
  const right = Math.min(view.width - inset, Math.max(...copies.map((copy) => copy.x + copy.width)));
  const bottom = Math.min(view.height - inset, Math.max(...copies.map((copy) => copy.y + copy.height)));
  return [{ ...copies[0], x, y, width: right - x, height: bottom - y }];
}

/** The index of a piece in its group's `pieces`. In the piece's key, that index follows the layer's id. */
function pieceIndexOf({ world }: ParallaxView, { entity, layer }: PieceView): number | undefined {
  const entry = Number.parseInt(pieceKey(world, entity).slice(layer.length + 1), 10);
  return Number.isNaN(entry) ? undefined : entry;
}

function texelOf({ x, y, width, height, rotation, flipX, flipY, region }: PieceView, at: Point): Point {
  const [cos, sin] = [Math.cos(rotation), Math.sin(rotation)];
  const across = ((at.x - x) * cos + (at.y - y) * sin) / width;
  const down = ((at.y - y) * cos - (at.x - x) * sin) / height;
  return {
    x: region.x + (flipX ? 1 - across : across) * region.width,
    y: region.y + (flipY ? 1 - down : down) * region.height,
  };
}
