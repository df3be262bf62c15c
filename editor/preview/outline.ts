import { findLayer, type PieceView, type Point, type Size, visiblePieces } from 'bitecs-parallax';
import type { ParallaxView } from 'bitecs-parallax/pixi';
import { UPDATE_PRIORITY } from 'pixi.js';
import { kindOf } from '../editing/layers.js';
import type { Session } from '../editing/session.js';
import { pieceIndexOf } from './pointer-tools.js';
import type { Preview } from './preview.js';
import { silhouetteOf } from './silhouette.js';

const SVG = 'http://www.w3.org/2000/svg';
const MAX_BOXES = 300;

/** A line through points of the view, in screen px. */
type Line = Point[];

/**
 * Outlines the selection in an SVG over the canvas, after each frame. The canvas still shows exactly what a game would.
 * @returns a function that removes the overlay
 */
export function showOutline(preview: Preview, session: Session): () => void {
  const { app, element } = preview;
  const svg = element.appendChild(document.createElementNS(SVG, 'svg'));
  const path = svg.appendChild(document.createElementNS(SVG, 'path'));
  const write = (node: Element, name: string, value: string): void => {
    if (node.getAttribute(name) !== value) node.setAttribute(name, value);
  };
  const update = (): void => {
    const view = preview.view.value;
    const lines = view ? session.selectedLayers.flatMap((index) => linesOf(view, session, index)) : [];
    const onCanvas = (point: Point): string => {
      const { x, y } = view?.container.toGlobal(point) ?? point;
      return `${x.toFixed(1)} ${y.toFixed(1)}`;
    };
    write(svg, 'viewBox', `0 0 ${app.screen.width} ${app.screen.height}`);
    write(path, 'd', lines.map((line) => `M${line.map(onCanvas).join('L')}`).join(''));
  };
  app.ticker.add(update, undefined, UPDATE_PRIORITY.UTILITY);
  return () => {
    app.ticker.remove(update);
    svg.remove();
  };
}

function linesOf(view: ParallaxView, session: Session, index: number): Line[] {
  const { world, size } = view;
  const entity = findLayer(world, session.ids.value[index]);
  const kind = kindOf(session.layers.value[index]);
  // Weather is everywhere, and boxes round its drops would hide it.
  if (entity === undefined || kind === 'weather' || world.parallax.components.Spawner.live[entity] > MAX_BOXES)
    return [];
  const pieces = visiblePieces(world, undefined, entity);
  if (kind === 'terrain') return pieces.length > 0 ? [ridgeOf(pieces)] : [];
  if (kind === 'tile' || kind === 'water') return tileLinesOf(pieces.slice(0, MAX_BOXES), size);
  const piece = kind === 'group' ? session.selection?.piece : undefined;
  return pieces.filter((each) => piece === undefined || pieceIndexOf(view, each) === piece).map(boxOf);
}

/** The point of the view that lies at some share of a piece's width and height. */
function pointIn({ x, y, width, height, rotation }: PieceView, across: number, down: number): Point {
  const [cos, sin] = [Math.cos(rotation), Math.sin(rotation)];
  return { x: x + across * width * cos - down * height * sin, y: y + across * width * sin + down * height * cos };
}

function boxOf(piece: PieceView): Line {
  return [pointIn(piece, 0, 0), pointIn(piece, 1, 0), pointIn(piece, 1, 1), pointIn(piece, 0, 1), pointIn(piece, 0, 0)];
}

/** A terrain is listed as upright boxes, whose ends follow its ridge. */
function ridgeOf(boxes: readonly PieceView[]): Line {
  return boxes.map((box) => pointIn(box, 0.5, Number(box.flipY)));
}

/** A tile is traced along what shows of its image. If that has no edge, as in a sky, all its copies get one box. */
function tileLinesOf(copies: readonly PieceView[], view: Size): Line[] {
  const traced = copies.flatMap((copy) =>
    silhouetteOf(copy.image, copy.region).map((line) =>
      line.map(({ x, y }) => pointIn(copy, copy.flipX ? 1 - x : x, copy.flipY ? 1 - y : y)),
    ),
  );
  if (traced.length > 0 || copies.length === 0) return traced;
  if (copies[0].rotation !== 0) return copies.map(boxOf);
  const inset = view.height / 400;
  const x = Math.max(inset, Math.min(...copies.map((copy) => copy.x)));
  const y = Math.max(inset, Math.min(...copies.map((copy) => copy.y)));
  const right = Math.min(view.width - inset, Math.max(...copies.map((copy) => copy.x + copy.width)));
  const bottom = Math.min(view.height - inset, Math.max(...copies.map((copy) => copy.y + copy.height)));
  return [boxOf({ ...copies[0], x, y, width: right - x, height: bottom - y })];
}
