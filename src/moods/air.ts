import type { AtmosphereOptions } from '../config/air-options.js';
import { Blend, ColorBlend } from './blend.js';
import type { Mood } from './mood.js';

/** A world's haze and light. */
export class Air {
  // As they are now, with moods mixed in.
  hazeColor = 0xffffff;
  hazeAmount = 0;
  light = 0xffffff;
  /** True if the scene, the host or any mood has named an atmosphere. */
  isUsed = false;

  /** What the host has changed with `setAtmosphere` since a scene set the atmosphere. */
  changes: AtmosphereOptions = {};
  private ofScene: AtmosphereOptions = {};
  private readonly own = { hazeColor: 0xffffff, hazeAmount: 0, light: 0xffffff };
  private moods: readonly Mood[] = [];
  private blends = blendsOf([]);

  /** Takes a scene's atmosphere in place of the present one. */
  replace(atmosphere: AtmosphereOptions): void {
    this.ofScene = atmosphere;
    this.setChanges({});
  }

  setChanges(changes: AtmosphereOptions): void {
    const { haze, light = 0xffffff } = overlaid(this.ofScene, changes);
    this.changes = changes;
    Object.assign(this.own, { hazeColor: haze?.color ?? 0xffffff, hazeAmount: haze?.amount ?? 0, light });
    const all = [this.ofScene, changes, ...this.moods.map(({ options }) => options.atmosphere ?? {})];
    this.isUsed = all.some((atmosphere) => Object.keys(atmosphere).length > 0);
  }

  follow(moods: readonly Mood[]): void {
    this.moods = moods;
    this.blends = blendsOf(moods);
    this.setChanges(this.changes);
  }

  mix(): void {
    const { own, blends } = this;
    blends.hazeAmount.value = own.hazeAmount;
    blends.hazeAmount.mix();
    this.hazeAmount = blends.hazeAmount.value;
    this.hazeColor = blends.hazeColor.mix(own.hazeColor, own.hazeAmount === 0);
    this.light = blends.light.mix(own.light, false);
  }
}

function blendsOf(moods: readonly Mood[]): { hazeColor: ColorBlend; hazeAmount: Blend; light: ColorBlend } {
  return {
    hazeColor: new ColorBlend(moods, ({ options }) => options.atmosphere?.haze?.color),
    hazeAmount: new Blend(moods, ({ options }) => options.atmosphere?.haze?.amount),
    light: new ColorBlend(moods, ({ options }) => options.atmosphere?.light),
  };
}

/** An atmosphere with a patch applied. What the patch leaves out stays. */
export function overlaid(under: AtmosphereOptions, patch: AtmosphereOptions): AtmosphereOptions {
  return {
    haze: { color: patch.haze?.color ?? under.haze?.color, amount: patch.haze?.amount ?? under.haze?.amount },
    light: patch.light ?? under.light,
  };
}
