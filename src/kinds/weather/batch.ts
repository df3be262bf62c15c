import type { Pane } from '../../layers/pane.js';
import type { Batch } from '../../layers/surface.js';
import type { Zone } from '../../layers/zone.js';
import type { ShaderPart } from '../../render/shaders/part.js';
import { type Field, STRANDS } from './field.js';
import { AT, fieldShader, fixedValues } from './shader.js';
import type { Weather } from './surface.js';

/** Zoomed out, a view gets at most this many times the pieces that it has at zoom 1. */
const MOST_ZOOMED_OUT = 1.7;
/** Weather that would put more pieces than this in a view is thinned. */
const MAX_IN_VIEW = 250_000;
/** Past this many doublings of the cells, pieces are far too small to show. */
const MAX_LEVEL = 40;
/** The shader gets a cell's number as its remainder after this many. */
const WRAP = 2 ** 20;
/** Stands for a zone's open side in the shader. */
const FAR = 1e30;

/**
 * One field as one camera sees it: for each strand, a quad for each cell in view.
 *
 * To thin a field, its cells are joined two by two, `level` times over, and each joined cell keeps the piece of one of
 * its four parts. So the pieces that stay do not move, and the quads never grow past a few times the pieces that show.
 */
export class FieldBatch implements Batch {
  readonly blend: number;
  readonly shader: ShaderPart;
  /** The shader's uniforms, at full precision. `update` writes them. */
  readonly values: Float64Array;
  /** Half the size of the area in which pieces may show, in layer px. */
  private reachX = 0;
  private reachY = 0;

  constructor(
    readonly field: Field,
    readonly pane: Pane,
    private readonly weather: Weather,
  ) {
    this.blend = field.template.blend;
    this.values = fixedValues(field);
    this.shader = fieldShader(this);
  }

  get image(): number {
    return this.field.image;
  }

  count(): number {
    const { values, field, pane } = this;
    const { view, layer } = pane;
    const margin = field.reach + pane.layerMargin;
    this.reachX = view.reachX + margin;
    this.reachY = view.reachY + margin;
    const all = (4 * this.reachX * this.reachY) / field.config.spacing ** 2;
    const share = Math.min(1, MOST_ZOOMED_OUT * view.zoom ** 2, MAX_IN_VIEW / all);
    const level = Math.floor(Math.log2(1 / share) / 2);
    const size = field.cell * 2 ** level;
    const columns = Math.ceil((2 * this.reachX) / size) + 1;
    const rows = Math.ceil((2 * this.reachY) / size) + 1;
    const density = this.weather.hasSpawner ? layer.now.Spawner.density[layer.entity] : 0;
    values[AT.uGrid] = columns;
    values[AT.uGrid + 1] = rows;
    values[AT.uGrid + 2] = size;
    values[AT.uGrid + 3] = level;
    values[AT.uShares] = density;
    // One cell in four would stay at the next level. This is the share of the others that stay for now.
    values[AT.uShares + 1] = (share * 4 ** level - 0.25) / 0.75;
    const shows = this.readZone(layer.framing.zone) && density > 0 && level <= MAX_LEVEL;
    const quads = STRANDS * columns * rows;
    return shows && quads < 8 * MAX_IN_VIEW ? quads | 0 : 0;
  }

  /** Writes the zone's edges, counted from the camera's centre. Returns false if no piece in view can be in the zone. */
  private readZone(zone: Zone | null): boolean {
    const { values, field } = this;
    const { layer, viewport } = this.pane;
    const { Camera, ParallaxFactor } = layer.engine.components;
    values[AT.uZone] = values[AT.uZone + 1] = -FAR;
    values[AT.uZone + 2] = values[AT.uZone + 3] = FAR;
    values.fill(0, AT.uZoneScale, AT.uZoneScale + 4);
    if (zone === null) return true;
    zone.x = Camera.x[viewport.entity] + viewport.width / 2;
    zone.y = Camera.y[viewport.entity] + viewport.height / 2;
    zone.measure();
    values[AT.uShares + 2] = zone.fade;
    // On an axis with factor 0, the whole pane fades instead.
    let shows = true;
    for (let axis = 0; axis < 2; axis++) {
      const factor = (axis === 0 ? ParallaxFactor.x : ParallaxFactor.y)[layer.entity];
      if (factor === 0) continue;
      values[AT.uZone + axis] = Math.max(-FAR, axis === 0 ? zone.left - zone.x : zone.top - zone.y);
      values[AT.uZone + 2 + axis] = Math.min(FAR, axis === 0 ? zone.right - zone.x : zone.bottom - zone.y);
      values[AT.uZoneScale + axis] = 1 / factor;
      values[AT.uZoneScale + 2 + axis] = axis === 0 ? zone.periodX : zone.periodY;
      const reach = (axis === 0 ? this.reachX : this.reachY) / Math.abs(factor * field.config.nearness[0]);
      shows &&= (axis === 0 ? zone.depthX : zone.depthY) > -reach - zone.fade / 2;
    }
    return shows;
  }

  /** Works out where each strand is now, and which frame shows. Call `count` first. */
  update(): void {
    const { values, field } = this;
    const { view, layer } = this.pane;
    const { entity: eid, framing, age } = layer;
    const now = layer.now.Layer;
    const size = values[AT.uGrid + 2];
    // Where the view's centre would be with no travel and no wind. Nearness multiplies only what is beyond that.
    const restX =
      (Number.isNaN(framing.originX) ? view.width / 2 : framing.originX) -
      now.offsetX[eid] -
      framing.alignX * view.width;
    const restY =
      (Number.isNaN(framing.originY) ? view.height / 2 : framing.originY) -
      now.offsetY[eid] -
      framing.alignY * view.height;
    // Frozen weather keeps the slant that it had.
    const pace = Math.max(now.timeScale[eid] || 0, 1e-6);
    for (let n = 0, at = AT.uStrands; n < STRANDS; n++, at += 8) {
      const { nearness, velocityX, velocityY, spin, wavePeriod } = field.strands[n];
      const x = nearness * (velocityX * age - (view.centerX - restX)) - restX;
      const y = nearness * (velocityY * age - (view.centerY - restY)) - restY;
      const column = Math.floor((-this.reachX - x) / size);
      const row = Math.floor((-this.reachY - y) / size);
      values[at] = x + column * size;
      values[at + 1] = y + row * size;
      values[at + 2] = column - Math.floor(column / WRAP) * WRAP;
      values[at + 3] = row - Math.floor(row / WRAP) * WRAP;
      values[at + 4] = nearness;
      values[at + 5] = (spin * age) % (2 * Math.PI);
      if (field.piece.orient)
        values[at + 5] += Math.atan2(
          0 - (velocityX * pace + now.velocityX[eid]),
          velocityY * pace + now.velocityY[eid] + 0,
        );
      values[at + 6] = (age / wavePeriod) % 1;
    }
    this.readFrame();
  }

  private readFrame(): void {
    const { values } = this;
    const { left, top, right, bottom, texelMin, texelMax, corners, unit } = this.pane.layer.frames.list[this.image];
    values[AT.uBox] = left;
    values[AT.uBox + 1] = top;
    values[AT.uBox + 2] = right;
    values[AT.uBox + 3] = bottom;
    values[AT.uTexels] = texelMin & 0xffff;
    values[AT.uTexels + 1] = texelMin >>> 16;
    values[AT.uTexels + 2] = texelMax & 0xffff;
    values[AT.uTexels + 3] = texelMax >>> 16;
    for (let n = 0; n < 4; n++) values[AT.uCornerBits + n] = ((corners >> (2 * n)) & 3) | (unit << 2);
  }
}
