import * as v from 'valibot';
import { parseArgument } from '../../config/parse.js';
import { finite } from '../../config/values.js';
import type { Controller } from '../../layers/controller.js';
import type { Layer } from '../../layers/layer.js';
import type { Pane } from '../../layers/pane.js';
import { Box, type Point, type Size } from '../../math/geometry.js';
import type { TilePane } from './pane.js';

const shiftsSchema = v.optional(v.array(v.strictTuple([finite, finite], 'a list of 2 numbers'), 'a list'), []);

/**
 * Keeps a fitted tile's picture in place when a resize changes the size of its copies. Without this correction, the
 * change would be multiplied by the number of copies that have scrolled by.
 */
export class TilePhase implements Controller {
  constructor(private readonly layer: Layer) {}

  private get panes(): TilePane[] {
    return this.layer.panes.map(({ surface }) => surface as TilePane);
  }

  resized({ viewport, index }: Pane, before: Size, fixedPoint: Point): void {
    const { layer, panes } = this;
    const { entity: eid, framing, engine } = layer;
    const { Layer, ParallaxFactor } = engine.components;
    const { tile } = panes[index];
    const [old, now] = [new Box(), new Box()];
    tile.fitTo(before, old);
    tile.fitTo(viewport.lastSize ?? before, now);
    if (now.width === old.width && now.height === old.height) return;
    // The same part of the picture stays at this layer point. The point does not depend on the viewport, so resizes can
    // be undone.
    const [factorX, factorY] = [ParallaxFactor.x[eid], ParallaxFactor.y[eid]];
    const x =
      factorX * fixedPoint.x +
      (1 - factorX) * (framing.originX || 0) -
      layer.now.Layer.offsetX[eid] -
      Layer.driftX[eid];
    const y =
      factorY * fixedPoint.y +
      (1 - factorY) * (framing.originY || 0) -
      layer.now.Layer.offsetY[eid] -
      Layer.driftY[eid];
    const tilesX = tile.repeatX ? x / now.width - x / old.width : 0;
    const tilesY = tile.repeatY ? y / now.height - y / old.height : 0;
    // The main camera's correction goes into `tileDrift`, which `getLayer` reports. The other cameras cancel it out.
    const sign = index === 0 ? -1 : 1;
    for (const other of index === 0 ? panes.slice(1) : [panes[index]]) {
      other.shiftX += sign * tilesX;
      other.shiftY += sign * tilesY;
    }
    if (index > 0) return;
    const moved = (Layer.tileDriftX[eid] + tilesX) * now.width - Layer.tileDriftX[eid] * old.width;
    for (const { base, entity } of engine.layers.sorted) if (base === layer) Layer.driftX[entity] -= moved;
    Layer.tileDriftX[eid] += tilesX;
    Layer.tileDriftY[eid] += tilesY;
  }

  save(): number[][] | undefined {
    const shifts = this.panes.map(({ shiftX, shiftY }) => [shiftX, shiftY]);
    return shifts.flat().some(Boolean) ? shifts : undefined;
  }

  prepareRestore(saved: unknown, path: string): () => void {
    const shifts = parseArgument(shiftsSchema, saved, path);
    return () => {
      for (const [index, pane] of this.panes.entries()) [pane.shiftX, pane.shiftY] = shifts[index] ?? [0, 0];
    };
  }
}
