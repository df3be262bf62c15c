import { signal } from '@preact/signals';
import {
  findLayer,
  getCamera,
  type PieceView,
  type Point,
  pickPieces,
  pieceKey,
  screenToLayer,
  setCamera,
} from 'bitecs-parallax';
import type { ParallaxView } from 'bitecs-parallax/pixi';
import { deleteSelected, nudge } from '../editing/layer-commands.js';
import type { Selected, Session } from '../editing/session.js';
import type { Sketch } from '../editing/sketch.js';
import type { Preview } from './preview.js';

/** A pointer that moves less than this many CSS px is a click, not a drag. */
const DRAG_THRESHOLD = 4;
/** Clicks pass through pixels whose alpha is below this. */
const MIN_CLICKABLE_ALPHA = 0.3;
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

  private press(event: PointerEvent): void {
    const { preview, session } = this;
    const view = preview.view.value;
    if (event.pointerType === 'touch' && !event.isPrimary && this.drag?.start.pointerType !== 'mouse') {
      this.giveToPinch();
      return;
    }
    if (this.drag) event.stopPropagation();
    if (!view || this.drag || preview.isGameControlled || this.tool.value === 'pan' || event.button !== 0) return;
    const picked = this.pick(view, this.locate(view, event));
    const { selection, selectedLayers } = session;
    // A press on one of several selected layers drags them all.
    const keeps = event.shiftKey || (selectedLayers.length > 1 && selectedLayers.includes(picked?.layer ?? -1));
    const target = keeps && selection ? { ...selection, piece: undefined } : picked;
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
    const id = session.ids.value[drag.target.layer];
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

  /** The frontmost layer, or piece of a group, that is neither locked nor transparent at a point. */
  private pick(view: ParallaxView, at: Point): Selected | undefined {
    const [layers, ids] = [this.session.layers.value, this.session.ids.value];
    const hit = pickPieces(view.world, at).find(
      (piece) =>
        !this.session.locked.value.includes(piece.layer) &&
        piece.opacity * this.preview.images.alphaAt(piece.image, texelOf(piece, at)) > MIN_CLICKABLE_ALPHA,
    );
    const layer = hit ? ids.indexOf(hit.layer) : -1;
    if (!hit || layer < 0) return undefined;
    return { layer, piece: layers[layer].kind === 'group' ? pieceIndexOf(view, hit) : undefined };
  }
}

/** The index of a piece in its group's `pieces`. In the piece's key, that index follows the layer's id. */
export function pieceIndexOf({ world }: ParallaxView, { entity, layer }: PieceView): number | undefined {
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
