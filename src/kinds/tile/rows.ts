import type { ShaderPart } from '../../render/shaders/part.js';
import { TIE_SHARE } from '../../render/shaders/sampling.js';
import type { TilePane } from './pane.js';
import { MAX_BANDS, type RowsOptions } from './rows-options.js';

/*
 * uRows: the top row's multiple, the bottom row's, the number of bands, and 1 if the tile repeats downwards.
 * uSlide, in perspective: the texel column at the vanishing point, and where that point is in the window.
 * uSlide, otherwise: how far each band is ahead of the one above, as a share of two copies and a rest in texels.
 */

/** Each sets `down`, which runs from 0 at the top of a copy to 1 at its bottom. */
const EVEN = `
  float down = spot.y / uCopy.y;
  down = clamp(down - floor(down) * uRows.w, 0.0, 1.0);`;

// A pixel whose centre is right on a band's edge goes to the same side as it does in sampling.
const BANDED = `
  float down = (spot.y + (abs(dx.y) + abs(dy.y)) * ${TIE_SHARE}) / uCopy.y;
  float band = clamp(floor((down - floor(down) * uRows.w) * uRows.z), 0.0, uRows.z - 1.0);
  down = band / (uRows.z - 1.0);`;

// These leave `dx` and `dy` alone, because mipmaps would smear a steep shear into a flat colour.
const SHEAR = `
  spot.x += down * uSlide.y;`;

const SLIDE_BANDS = `
  spot.x += fract(band * uSlide.x) * 2.0 * uCopy.x + band * uSlide.y;`;

const SCALE = `
  float multiple = mix(uRows.x, uRows.y, down);
  float aside = (spot.x - uSlide.y) / multiple;
  spot.x = uSlide.x + aside;
  dx.x /= multiple;
  dy.x /= multiple;`;

// A row's distance is 1 / multiple, and the image's rows are evenly spaced in distance.
const FORESHORTEN = `
  spot.y += (down * uRows.y / multiple - down) * uCopy.y;
  vec2 lean = vec2(aside * (uRows.x - uRows.y) / uCopy.y, uRows.x * uRows.y / multiple) / multiple;
  dx = vec2(dx.x, 0.0) + lean * dx.y;
  dy = vec2(dy.x, 0.0) + lean * dy.y;`;

/** The most texels by which a shear's top and bottom can differ while a 32-bit float still holds an eighth of one. */
const MAX_SHEAR = 2 ** 20;

/** Moves each row of a tile by its own multiple of the layer's travel, as one camera sees it. */
export class Rows implements ShaderPart {
  readonly uniforms = { uRows: 1, uSlide: 1 };
  readonly warp: string;
  /** How far a row with a multiple of 1 has moved to the left, in layer px. */
  travel = 0;
  /** The point at the view's centre before any travel or offset, in px from the left of copy 0. */
  rest = 0;
  /** The same point as things are now, for the top row, or in perspective for the vanishing point. */
  centerX = 0;
  private offset = 0;

  constructor(
    private readonly options: RowsOptions,
    private readonly surface: TilePane,
  ) {
    const { bands, perspective } = options;
    if (bands) this.warp = BANDED + (perspective ? SCALE : SLIDE_BANDS);
    else this.warp = EVEN + (perspective ? SCALE + FORESHORTEN : SHEAR);
  }

  /** Splits the view's centre into the part that rows take a multiple of, and the rest. */
  layOut(): void {
    const { from, perspective } = this.options;
    const { pane, ground: copy, shiftX } = this.surface;
    const { view, layer } = pane;
    const { framing, entity: eid } = layer;
    const origin = Number.isNaN(framing.originX) ? view.width / 2 : framing.originX;
    const tileDrift = (layer.engine.components.Layer.tileDriftX[eid] + shiftX) * copy.width;
    // A multiple of a snapped position would move in jerks.
    const centerX = view.centerX - (layer.style.pixelArt ? view.snapX : 0);
    this.offset = layer.now.Layer.offsetX[eid];
    this.travel = centerX + this.offset - origin - tileDrift;
    this.rest = origin - framing.alignX * (view.width - copy.width);
    this.centerX = this.rest + (perspective ? this.travel : from * this.travel - this.offset);
  }

  writeUniforms(values: Float32Array, at: number): void {
    const { from, to, bands = 0, perspective } = this.options;
    const { tile, texelsPerPx, centerTexel, ground: copy } = this.surface;
    values[at] = from;
    values[at + 1] = to;
    values[at + 2] = bands;
    values[at + 3] = tile.repeatY ? 1 : 0;
    if (perspective) {
      values[at + 4] = centerTexel.x;
      values[at + 5] = centerTexel.x + this.offset * texelsPerPx.x;
      return;
    }
    let lead = ((to - from) * this.travel * texelsPerPx.x) / (bands ? bands - 1 : 1);
    let share = 0;
    if (tile.repeatX && bands) {
      // Whole pairs of copies change nothing. The share is so coarse that a float holds its product with a band exactly.
      const pair = 2 * copy.width * texelsPerPx.x;
      lead %= pair;
      share = Math.floor((lead / pair) * MAX_BANDS) / MAX_BANDS;
      lead -= share * pair;
    } else if (tile.repeatX && Math.abs(lead) > MAX_SHEAR) {
      // By now neighbouring rows are unrelated, so it is enough that each keeps its speed.
      lead = (Math.sign(lead) * MAX_SHEAR) / 2 + (lead % (MAX_SHEAR / 2));
    }
    values[at + 4] = share;
    values[at + 5] = lead;
  }
}
