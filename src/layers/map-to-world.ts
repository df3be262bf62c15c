import type { ParallaxComponents } from '../components/stores.js';
import type { PlaceFilter } from '../pieces/placement/place-filter.js';
import type { Pane } from './pane.js';

/** Tells a filter which world point centres each point of the pane: the parallax formula, less limits and shake. */
export function mapToWorld({ Layer, ParallaxFactor }: ParallaxComponents, pane: Pane, filter: PlaceFilter): void {
  const { layer, viewport, ground } = pane;
  const { entity: eid, framing, tile, panes } = layer.base ?? layer;
  const { width, height } = viewport;
  filter.factorX = ParallaxFactor.x[eid];
  filter.factorY = ParallaxFactor.y[eid];
  const originX = Number.isNaN(framing.originX) ? width / 2 : framing.originX;
  const originY = Number.isNaN(framing.originY) ? height / 2 : framing.originY;
  filter.x = originX * (1 - filter.factorX) - Layer.offsetX[eid] - Layer.driftX[eid];
  filter.y = originY * (1 - filter.factorY) - Layer.offsetY[eid] - Layer.driftY[eid];
  if (tile === null) {
    filter.x -= framing.alignX * width;
    filter.y -= framing.alignY * height;
    return;
  }
  const layout = panes[layer.panes.indexOf(pane)].tile;
  filter.x -= layout.restX + (tile.driftX + layout.shiftX) * layout.width - ground.left;
  filter.y -= layout.restY + (tile.driftY + layout.shiftY) * layout.height - ground.top;
  filter.y -= Layer.offsetY[layer.entity] + Layer.driftY[layer.entity];
}
