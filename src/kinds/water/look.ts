import type { MoodLayerOptions } from '../../config/air-options.js';
import type { Controller } from '../../layers/controller.js';
import type { Layer } from '../../layers/layer.js';
import { Blend, ColorBlend } from '../../moods/blend.js';
import type { LayerMix } from '../../moods/layer-mix.js';
import type { Mood } from '../../moods/mood.js';
import type { LiveWaterOptions } from './options.js';

/** One wavelength and period of the ripple. Where either is undefined, the layer's own counts. */
interface Wave {
  readonly wavelength: number | undefined;
  readonly period: number | undefined;
  /** How much of the ripple is this wave. The shares of all waves sum to 1. */
  readonly share: Blend;
}

/** Water's values as they show now. Each Blend holds its result in `value`. */
class Blends {
  readonly color: ColorBlend;
  readonly reflect: Blend;
  readonly swingX: Blend;
  readonly swingY: Blend;
  /**
   * The layer's own wave, and then one for each mood that has another. They cross-fade, because a period or a
   * wavelength that changed bit by bit would make the ripple race, the more so the greater the age or the distance.
   */
  readonly waves: readonly Wave[];

  constructor(
    id: string,
    readonly madeFrom: LayerMix | null,
  ) {
    const moods = madeFrom?.moods ?? [];
    const optionsIn = (mood: Mood): MoodLayerOptions => mood.options.layers?.[id] ?? {};
    this.color = new ColorBlend(moods, (mood) => optionsIn(mood).color);
    this.reflect = new Blend(moods, (mood) => optionsIn(mood).reflect);
    this.swingX = new Blend(moods, (mood) => optionsIn(mood).ripple?.x);
    this.swingY = new Blend(moods, (mood) => optionsIn(mood).ripple?.y);
    const waving = moods.filter((mood) => optionsIn(mood).ripple?.wavelength || optionsIn(mood).ripple?.period);
    this.waves = [null, ...waving].map((owner) => {
      const { wavelength, period } = (owner && optionsIn(owner).ripple) ?? {};
      return { wavelength, period, share: new Blend(waving, (mood) => Number(mood === owner)) };
    });
  }
}

/** Holds water's live options, and mixes the moods into them. */
export class WaterLook implements Controller {
  own: LiveWaterOptions;
  // Set by `mix`.
  color = 0;
  now: Blends;

  constructor(
    private readonly layer: Layer,
    { color, reflect, ripple }: LiveWaterOptions,
  ) {
    this.own = { color, reflect, ripple };
    this.now = new Blends(layer.id, null);
  }

  readOptions(): LiveWaterOptions {
    return this.own;
  }

  writeOptions(options: Partial<LiveWaterOptions>): void {
    const { color = this.own.color, reflect = this.own.reflect, ripple = this.own.ripple } = options;
    this.own = { color, reflect, ripple };
  }

  mix(): void {
    const { layer, own } = this;
    if (this.now.madeFrom !== layer.mix) this.now = new Blends(layer.id, layer.mix);
    const { color, reflect, swingX, swingY, waves } = this.now;
    this.color = color.mix(own.color, false);
    reflect.value = own.reflect;
    reflect.mix();
    swingX.value = own.ripple.x;
    swingX.mix();
    swingY.value = own.ripple.y;
    swingY.mix();
    for (let n = 0; n < waves.length; n++) {
      waves[n].share.value = n === 0 ? 1 : 0;
      waves[n].share.mix();
    }
  }
}
