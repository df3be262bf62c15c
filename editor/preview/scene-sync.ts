import {
  findLayer,
  getCycle,
  getLayer,
  type LayerConfig,
  ParallaxError,
  removeLayer,
  type SceneConfig,
  setCycle,
  setSeed,
} from 'bitecs-parallax';
import type { ParallaxView } from 'bitecs-parallax/pixi';
import { REPLACES } from '../../src/config/given.js';
import { drawOrderOf, hasGround, idsOf, kindOf } from '../editing/layers.js';

type Options = Record<string, unknown>;

/** Setting one of these options clears some of the others, unless the same patch sets those too. */
const EXCLUSIVE_OPTIONS = Object.entries(REPLACES).flat(2);

function patchBetween(old: Options, next: Options): Options {
  const keys = [...new Set([...Object.keys(old), ...Object.keys(next)])];
  const changed = keys.filter((key) => key !== 'kind' && JSON.stringify(old[key]) !== JSON.stringify(next[key]));
  const exclusive = changed.some((key) => EXCLUSIVE_OPTIONS.includes(key))
    ? EXCLUSIVE_OPTIONS.filter((key) => key in next)
    : [];
  return Object.fromEntries([...changed, ...exclusive].map((key) => [key, next[key] ?? null]));
}

/** Keeps a view's layers in sync with a scene, changing only the layers that differ. */
export class SceneSync {
  /** The config that the view was last given for each layer, by id. */
  private readonly shown = new Map<string, LayerConfig>();
  private ids: string[] = [];
  /** The atmosphere, moods and cycle that the view was last given, as JSON. */
  private air = '';

  constructor(readonly view: ParallaxView) {}

  /**
   * Updates the view to match the scene. A layer that cannot be built stays as it was, and the thrown error names it.
   */
  async apply(scene: SceneConfig): Promise<void> {
    const { view, shown } = this;
    const { world } = view;
    const ids = idsOf(scene.layers);
    const order = drawOrderOf(scene.layers);
    // Layers may have been spawned in any order, so set the draw order explicitly with zIndex.
    const wanted = scene.layers.map((layer, n) => ({ ...layer, id: ids[n], zIndex: order.indexOf(n) }));
    for (const layer of wanted) {
      const old = shown.get(layer.id);
      if (old && kindOf(old) !== kindOf(layer)) this.remove(layer.id);
    }
    const errors: Error[] = [];
    const attempt = (index: number, work: Promise<unknown>): Promise<unknown> =>
      work.then(
        () => shown.set(ids[index], wanted[index]),
        (error: Error) => errors.push(withLayerPath(error, index)),
      );
    if (world.parallax.seed !== (scene.seed ?? 0)) setSeed(world, scene.seed ?? 0);
    await view.load({ version: 1, screen: scene.screen, layers: [] });
    const groundsFirst = wanted
      .map((_, n) => n)
      .sort((a, b) => Number(hasGround(wanted[b])) - Number(hasGround(wanted[a])));
    for (const index of groundsFirst) {
      const layer = wanted[index];
      const old = shown.get(layer.id);
      const patch = old && patchBetween({ ...old }, layer);
      if (!patch) await attempt(index, view.load([{ ...layer, ...this.driftBeforeRename(index, ids) }]));
      else if (Object.keys(patch).length > 0) await attempt(index, view.update(layer.id, patch));
    }
    for (const id of shown.keys()) if (!ids.includes(id)) this.remove(id);
    this.ids = ids;
    if (errors.length > 0) throw errors[0];
    await this.applyAir(scene);
  }

  /** Replaces the atmosphere, the moods and the cycle, and keeps the time of day. */
  private async applyAir({ atmosphere = {}, moods, cycle }: SceneConfig): Promise<void> {
    const { view } = this;
    const air = JSON.stringify([atmosphere, moods, cycle]);
    if (air === this.air) return;
    const before = getCycle(view.world);
    await view.load({ version: 1, atmosphere, moods, cycle, layers: [] });
    if (before && getCycle(view.world)) setCycle(view.world, { phase: before.phase });
    this.air = air;
  }

  /**
   * A renamed layer is spawned again. This returns the old layer's `drift` and `age`, so that the picture does not
   * jump.
   */
  private driftBeforeRename(index: number, ids: readonly string[]): Pick<LayerConfig, 'drift' | 'age'> {
    const old = this.ids[index];
    if (ids.length !== this.ids.length || ids.includes(old) || !this.shown.has(old)) return {};
    const now = Object.entries(getLayer(this.view.world, old));
    return Object.fromEntries(now.filter(([key]) => key === 'drift' || key === 'age'));
  }

  private remove(id: string): void {
    const { world } = this.view;
    if (findLayer(world, id) !== undefined) removeLayer(world, id);
    // Removing a tile also removes the layers that stand on it.
    for (const other of this.shown.keys()) if (findLayer(world, other) === undefined) this.shown.delete(other);
  }
}

function withLayerPath(error: Error, index: number): Error {
  if (!(error instanceof ParallaxError)) return error;
  const path = error.path.replace(/^(patch|layers\[0\])/, `layers[${index}]`);
  return new ParallaxError(error.code, path, error.message.slice(error.path.length + 2));
}
