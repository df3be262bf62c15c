import { MAX_LIST } from '../../config/scene-options.js';
import { rgbOf } from '../../config/values.js';
import type { EmitterLayerConfig } from '../../kinds/emitter/options.js';
import type { GroupLayerConfig } from '../../kinds/group/options.js';
import type { LayerConfig } from '../../kinds/index.js';
import type { TileLayerConfig } from '../../kinds/tile/options.js';
import { perAxis, type Size } from '../../math/geometry.js';
import type { PieceConfig } from '../../pieces/options.js';
import { hexOf, multiply, type Rgba, WHITE } from '../reading/color.js';
import { clamp01 } from '../reading/decimal.js';
import { LAYER_DEFAULTS, omitDefaults } from '../reading/defaults.js';
import type { Context } from './context.js';
import type { Drawn } from './draw.js';

/** Godot sorts by z_index across nodes, so a node whose sprites are interleaved with another's becomes several layers. */
export function layersOf(drawn: Drawn[], window: Size): LayerConfig[] {
  drawn.sort(
    ({ context: { canvas: a }, z }, { context: { canvas: b }, z: other }) =>
      a.order - b.order || a.index - b.index || z - other,
  );
  const keepsZ = drawn.every(({ context }) => context.canvas === drawn[0].context.canvas);
  const runs: { items: Drawn[]; nearest: boolean | undefined }[] = [];
  for (const item of drawn) {
    const run = runs.at(-1);
    const fits =
      run &&
      run.items.length < MAX_LIST &&
      shareLayer(run.items[0], item) &&
      (item.nearest ?? run.nearest) === (run.nearest ?? item.nearest);
    if (!fits) runs.push({ items: [item], nearest: item.nearest });
    else {
      run.items.push(item);
      run.nearest ??= item.nearest;
    }
  }
  return runs.map(({ items, nearest }) =>
    layerOf(items, nearest ?? items[0].context.sampling.nearest ?? false, keepsZ, window),
  );
}

function shareLayer(a: Drawn, b: Drawn): boolean {
  const [one, other] = [a.context, b.context];
  const moveAlike = one.motion === other.motion && one.align.x === other.align.x && one.align.y === other.align.y;
  return !a.layer && !b.layer && moveAlike && (a.isShaded === b.isShaded || one.canvas.tint === WHITE);
}

function layerOf(run: Drawn[], pixelArt: boolean, keepsZ: boolean, window: Size): LayerConfig {
  const [{ context, z, node, layer: own, isShaded }] = run;
  const { node: mover, centre: _, period, ...motion } = context.motion;
  const tint = isShaded ? context.canvas.tint : WHITE;
  const common = {
    ...structuredClone(motion),
    ...framingOf(context, own !== undefined && own.kind !== 'emitter', window),
    zIndex: keepsZ ? z : 0,
    visible: context.layerVisible,
    pixelArt,
    tint: hexOf(tint),
    opacity: clamp01(tint[3]),
  };
  const defaults = { ...LAYER_DEFAULTS, period: { x: 0, y: 0 }, align: { x: 0, y: 0 } };
  if (!own) {
    const pieces = run.map(({ piece }) => piece as PieceConfig);
    return omitDefaults<GroupLayerConfig>(
      { kind: 'group', id: (mover ?? node).name, ...common, period: { ...period }, pieces },
      defaults,
    );
  }
  if (own.kind === 'emitter') {
    const area = period.x > 0 || period.y > 0 ? { ...own.area, period: { ...period } } : own.area;
    return omitDefaults<EmitterLayerConfig>({ id: node.name, ...common, ...own, area }, defaults);
  }
  const color = multiply(tint, rgbaOf(own.tint as string, own.opacity ?? 1));
  return omitDefaults<TileLayerConfig>(
    { id: node.name, ...common, ...own, tint: hexOf(color), opacity: clamp01(color[3]) },
    defaults,
  );
}

function rgbaOf(hex: string, alpha: number): Rgba {
  const rgb = rgbOf(hex);
  return [(rgb >> 16) / 255, ((rgb >> 8) & 255) / 255, (rgb & 255) / 255, alpha];
}

/**
 * Expresses the layer's dependence on the viewport's size by `origin` or `align` where that is exact, and otherwise as
 * an offset for the project's window.
 */
function framingOf(
  { motion, align }: Context,
  isTile: boolean,
  window: Size,
): Pick<GroupLayerConfig, 'origin' | 'align' | 'offset'> {
  const { centre, factor, offset } = motion;
  const fromOrigin =
    (centre.x !== 0 || centre.y !== 0) &&
    (['x', 'y'] as const).every((axis) => Math.abs(centre[axis] + factor[axis] - 1) < 1e-9);
  const wanted = perAxis((axis) => (isTile ? 0 : align[axis]) + (fromOrigin ? 0 : centre[axis] / 2));
  const kept = perAxis((axis) => (isTile ? 0 : clamp01(wanted[axis])));
  return {
    origin: fromOrigin ? { x: 0, y: 0 } : undefined,
    align: kept,
    offset: perAxis(
      (axis) => offset[axis] + (wanted[axis] - kept[axis]) * (axis === 'x' ? window.width : window.height),
    ),
  };
}
