import { LayerStore, Spawner } from '../components/layers.js';
import { growStores } from '../components/stores.js';
import type { AirOptions } from '../config/air-options.js';
import type { Span } from '../ecs/clock.js';
import type { Layer, LayerValues } from '../layers/layer.js';
import { TIME_NUDGE } from '../math/time.js';
import type { Engine } from '../world.js';
import { Air } from './air.js';
import { Cycle } from './cycle.js';
import { LayerMix } from './layer-mix.js';
import { Mood } from './mood.js';

/** A world's atmosphere, its moods and their cycle. */
export class Moods {
  /** In the order in which they were first named. */
  all: readonly Mood[] = [];
  cycle: Cycle | null = null;
  readonly air = new Air();
  /** The two things that `layer.now` can be: the components, or stores that hold their values with moods mixed in. */
  readonly ownValues: LayerValues;
  private readonly mixedValues: LayerValues = { Layer: new LayerStore(), Spawner: new Spawner() };

  constructor(private readonly engine: Engine) {
    this.ownValues = { Layer: engine.components.Layer, Spawner: engine.components.Spawner };
  }

  find(name: string): Mood | undefined {
    return this.all.find((mood) => mood.name === name);
  }

  /** Adds a scene's moods by name, and takes its atmosphere and its cycle if it has them. */
  add({ atmosphere, moods, cycle }: AirOptions): void {
    if (!atmosphere && !moods && !cycle) return;
    for (const [name, options] of Object.entries(moods ?? {})) {
      if (!this.find(name)) this.all = [...this.all, new Mood(name)];
      this.find(name)?.define(options);
    }
    if (atmosphere) this.air.replace(atmosphere);
    if (cycle)
      this.cycle = new Cycle(
        cycle.moods.flatMap((name) => this.find(name) ?? []),
        cycle.period,
      );
    this.bindAll();
  }

  clear(): void {
    this.all = [];
    this.cycle = null;
    this.air.replace({});
    this.bindAll();
  }

  private bindAll(): void {
    for (const mood of this.all) mood.isInCycle = this.cycle?.moods.includes(mood) ?? false;
    this.air.follow(this.all);
    for (const layer of this.engine.layers.sorted) this.bind(layer);
    this.refresh();
  }

  /** Connects a layer to the moods that name it. Call this whenever the layer has been built. */
  bind(layer: Layer): void {
    const naming = this.all.filter(({ options }) => Object.hasOwn(options.layers ?? {}, layer.id));
    layer.frames.gradientMix = null;
    layer.mix = naming.length > 0 ? new LayerMix(layer, naming) : null;
    layer.now = layer.mix ? this.mixedValues : this.ownValues;
    if (layer.mix) growStores(layer.entity, this.mixedValues.Layer, this.mixedValues.Spawner);
    layer.mix?.mix();
  }

  /** True if some weight changes as time passes. */
  get isChanging(): boolean {
    const { all, cycle } = this;
    for (let i = 0; i < all.length; i++) if (all[i].fade !== null) return true;
    return cycle !== null && cycle.period < Infinity;
  }

  /** True if a mood changes the speed of some layer, or the pace of its clock. */
  get hasRates(): boolean {
    const { sorted } = this.engine.layers;
    for (let i = 0; i < sorted.length; i++) if (sorted[i].mix?.hasRates) return true;
    return false;
  }

  /** Lets time pass for the cycle and the fades, and works out every mood's weight. */
  advance(span: Span): void {
    const { all } = this;
    this.cycle?.advance(span);
    for (let i = 0; i < all.length; i++) {
      const { fade } = all[i];
      if (fade === null) continue;
      fade.elapsed += span.elapsed;
      if (fade.elapsed + TIME_NUDGE < fade.duration) continue;
      all[i].fade = null;
      if (fade.onComplete) this.engine.host.later(fade.onComplete);
    }
    this.weigh();
  }

  /** Brings everything up to date after a change that took no time. */
  refresh(): void {
    this.weigh();
    this.mix();
  }

  /** Mixes the moods into the atmosphere and the layers. */
  mix(): void {
    const { sorted } = this.engine.layers;
    this.air.mix();
    // A layer with `on` takes its haze from its base, which must be mixed first.
    for (let i = 0; i < sorted.length; i++) if (sorted[i].base === null) sorted[i].mix?.mix();
    for (let i = 0; i < sorted.length; i++) if (sorted[i].base !== null) sorted[i].mix?.mix();
  }

  private weigh(): void {
    const { all, engine } = this;
    for (let i = 0; i < all.length; i++) all[i].automatic = 0;
    this.cycle?.weigh();
    for (let i = 0; i < all.length; i++) {
      const mood = all[i];
      if (mood.zone !== null) this.weighByZone(mood);
      try {
        mood.weigh();
      } catch (error) {
        // The host's own easing function has failed.
        mood.fade = null;
        engine.host.defer(error);
      }
    }
    this.makeRoomInCycle();
  }

  /** The weight is 1 while the main camera's centre is in the zone, and fades out around it, as a tile does. */
  private weighByZone(mood: Mood): void {
    const { Camera } = this.engine.components;
    const { entity, width, height } = this.engine.cameras.viewports[0];
    const zone = mood.zone as NonNullable<Mood['zone']>;
    zone.x = Camera.x[entity] + width / 2;
    zone.y = Camera.y[entity] + height / 2;
    zone.measure();
    const depth = Math.min(zone.depthX, zone.depthY);
    mood.automatic = depth < -Number.MIN_VALUE ? Math.max(0, 1 + depth / zone.fade) : 1;
  }

  /** The cycle's held moods come first, and its others share what is left. So holding night at 1 gives night. */
  private makeRoomInCycle(): void {
    const { all } = this;
    let held = 0;
    let others = 0;
    for (let i = 0; i < all.length; i++) {
      if (all[i].isInCycle && all[i].isHeld) held += all[i].weight;
      else if (all[i].isInCycle) others += all[i].weight;
    }
    const room = held > 0 && held + others > 1 ? Math.max(0, 1 - held) / (others || 1) : 1;
    for (let i = 0; i < all.length; i++) all[i].share = all[i].weight * (all[i].isInCycle && !all[i].isHeld ? room : 1);
  }
}
