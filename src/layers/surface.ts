import { Bounds, type Edges, type Rect } from '../math/geometry.js';
import type { Stamp } from '../render/blur/layout.js';
import type { DataTable } from '../render/data-table.js';
import type { PaneCut } from '../render/fill/pane-cut.js';
import type { ShaderPart } from '../render/shaders/part.js';
import type { BoxVisitor } from '../scene/inspect/boxes.js';
import { Ground } from './ground.js';
import type { Pane } from './pane.js';

/**
 * What a layer without entities shows. For each camera, it is one quad that an image and a shader fill, as for a tile;
 * or it is batches of quads that a shader places, as for weather.
 */
export interface Surface {
  /** The image that fills the quad, as an index into the layer's frames. */
  readonly image: number;
  /** True if the surface applies the layer's `align` itself. Otherwise `align` moves the layer's (0, 0). */
  readonly alignsItself?: boolean;
  /** True if the layer should get the Repeat component. */
  readonly hasRepeat?: boolean;
  /** True if the picture depends on the layer's age. */
  readonly isAnimated?: boolean;
  /** Called by ScrollSystem before `layOut`. It is told whether the layer has those two components now. */
  update?(hasRepeat: boolean, hasSpawner: boolean): void;
  /** For a kind with `hasGround`: called before anything asks for the ground. It throws if the ground is not known. */
  requireGround?(path: string): void;
  /** @param previous the same camera's PaneSurface from before a rebuild */
  showIn(pane: Pane, previous: PaneSurface | null): PaneSurface;
}

/** Many quads that a vertex shader places from their numbers alone. They are drawn in one call. */
export interface Batch {
  /** The frame that the quads show now, as an index into the layer's frames. */
  readonly image: number;
  /** An index into BLEND_MODES. */
  readonly blend: number;
  /** Sets `position` from `aVertex`, in layer px from the view's centre. It also sets `color`, `bits` and `texels`. */
  readonly shader: ShaderPart;
  /** Called before each draw. Returns how many quads there are. */
  count(): number;
}

/** A second quad that is drawn over a surface's own, with another image. It is never cut. */
export interface Overlay {
  /** An index into the layer's frames. */
  readonly image: number;
  readonly shader: ShaderPart;
  /** As `PaneSurface.locate`. */
  locate(quad: Rect, roundPixels: boolean): boolean;
}

/** What was drawn before a surface, and where a copy of it is. The renderer fills this in before each draw. */
export class Backdrop {
  /** The part of the viewport that is on the render target, in screen px. */
  readonly available = new Bounds();
  /** The part of that to copy. */
  readonly wanted = new Bounds();
  /** False if nothing was copied, in which case the rest is out of date. */
  isCopied = false;
  /** The matrix a, b, c, d, tx, ty from screen px to the copy's texture coordinates. */
  readonly toCopy = new Float64Array(6);
  /** The least and the greatest texture coordinates that may be read. */
  readonly copied = new Float64Array(4);
}

/** Lets a surface show what was drawn before it. Such a surface has no `table`, and applies the layer's blur itself. */
export interface Mirror {
  readonly backdrop: Backdrop;
  /** Reads the copy of the backdrop as `t1`. It runs after the layer's tint, the haze and the light. */
  readonly shader: ShaderPart;
  /** A number that changes whenever the code of `shader` does. */
  readonly form: number;
  /** False while no copy is needed. */
  readonly shows: boolean;
  /** Shrinks `backdrop.wanted` to what the shader will read. */
  narrow(): void;
}

/** A surface as one camera sees it. */
export abstract class PaneSurface {
  /** If this is not null, these are drawn in place of the one quad, and `locate` is not called. */
  readonly batches: readonly Batch[] | null = null;
  readonly overlay: Overlay | null = null;
  readonly mirror: Mirror | null = null;
  /** Numbers for the shader that are too many for uniforms. `pack` keeps them up to date. */
  table: DataTable | null = null;
  /** For a kind with `hasGround`: the ground, in this layer's px. */
  readonly ground = new Ground();
  /** The ground's `left` and `top`, in the px of a layer that stands on this surface. */
  standX = 0;
  standY = 0;
  /** How far this surface has carried the layers that stand on it, in px before pixel snapping. */
  carriedX = 0;
  carriedY = 0;

  constructor(protected readonly pane: Pane) {}

  /** Code and uniforms to add to the shader. It is read again when the layer is rebuilt, or its `pixelArt` changes. */
  get shader(): ShaderPart | null {
    return null;
  }

  /** Called by ScrollSystem once `pane.view` is up to date. */
  layOut(): void {}

  /** Called by RenderSystem for a pane that shows, and again before it is drawn. */
  pack(): void {}

  /**
   * Sets the quad to draw, in layer px counted from the view's centre, which keeps the GPU's numbers small.
   * @param roundPixels whether the renderer wants edges on whole device pixels
   * @returns false if there is nothing to draw
   */
  locate(_quad: Rect, _roundPixels: boolean): boolean {
    return false;
  }

  /** Lists the boxes that `visiblePieces`, picking and rays see. Boxes outside `near` may be left out. */
  abstract visitBoxes(visitor: BoxVisitor, near?: Edges): void;

  /**
   * Describes the picture, so that a blurred copy of it can be used again while it stays the same.
   * @returns false to have it blurred anew in every frame
   */
  stamp(_stamp: Stamp): boolean {
    return false;
  }

  /**
   * Adds quads for only the parts of the surface that show, to save fill. For a blurred layer, use `cutBlurred`.
   * @returns false to have the whole quad drawn
   */
  cut(_cut: PaneCut): boolean {
    return false;
  }
}
