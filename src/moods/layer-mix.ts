import type { MoodLayerOptions } from '../config/air-options.js';
import { isGradient, placedStopsOf } from '../config/gradient-options.js';
import { findHazeByDepth } from '../layers/haze.js';
import type { Layer } from '../layers/layer.js';
import { GradientMix } from '../render/gradients.js';
import { Blend, ColorBlend } from './blend.js';
import type { Mood } from './mood.js';

type Target = (options: MoodLayerOptions) => number | undefined;

/** The numbers in the Layer component that moods can change, each with where a mood has its value. */
const NUMBERS = {
  opacity: ({ opacity }) => opacity,
  washAmount: ({ wash }) => wash?.amount,
  grayscale: ({ grayscale }) => grayscale,
  blur: ({ blur }) => blur,
  lit: ({ lit }) => lit,
  timeScale: ({ timeScale }) => timeScale,
  offsetX: ({ offset }) => offset?.x,
  offsetY: ({ offset }) => offset?.y,
  velocityX: ({ velocity }) => velocity?.x,
  velocityY: ({ velocity }) => velocity?.y,
  tileVelocityX: ({ tileVelocity }) => tileVelocity?.x,
  tileVelocityY: ({ tileVelocity }) => tileVelocity?.y,
} satisfies Record<string, Target>;

const KEYS = Object.keys(NUMBERS) as (keyof typeof NUMBERS)[];

/** One of those numbers, with the moods that name it. */
interface MixedNumber {
  key: keyof typeof NUMBERS;
  blend: Blend;
}

/** A gradient's weights are rounded to this many steps, so that a slow fade does not repaint it in every frame. */
const GRADIENT_STEPS = 2048;

/** Mixes the moods that name a layer into its own values. The results go to `layer.now`. */
export class LayerMix {
  /** True if a mood changes a speed, or the pace of the layer's clock. */
  readonly hasRates: boolean;
  readonly hasGray: boolean;
  readonly hasWash: boolean;
  private readonly numbers: readonly MixedNumber[];
  private readonly rates: readonly MixedNumber[];
  private readonly density: Blend;
  private readonly haze: Blend;
  /** 1 for a layer that is lit at all, and otherwise 0. The default haze fades with this, so that it never jumps. */
  private readonly isLit: Blend;
  private readonly tint: ColorBlend;
  private readonly washColor: ColorBlend;
  /** For each mood that has a gradient: how much of that gradient shows. */
  private readonly gradients: readonly Blend[];

  /** @param moods the moods that name the layer */
  constructor(
    private readonly layer: Layer,
    readonly moods: readonly Mood[],
  ) {
    const { id, frames, surface, kind } = layer;
    const optionsIn = (mood: Mood): MoodLayerOptions => mood.options.layers?.[id] ?? {};
    const blendOf = (target: Target): Blend => new Blend(moods, (mood) => target(optionsIn(mood)));
    // A mood may be older than the layer, and name an option that its kind lacks.
    const has = (key: string): boolean => !key.startsWith('tile') || 'tileVelocity' in kind.options.entries;
    const all = KEYS.map((key) => ({ key, blend: blendOf(has(key) ? NUMBERS[key] : () => undefined) }));
    this.numbers = all.filter(({ blend }) => blend.isNamed);
    this.rates = all.filter(({ key }) => /velocity|timeScale/i.test(key));
    this.hasRates = this.rates.some(({ blend }) => blend.isNamed);
    this.hasGray = blendOf(NUMBERS.grayscale).isNamed;
    this.hasWash = blendOf(NUMBERS.washAmount).isNamed;
    this.density = blendOf(({ density }) => density);
    this.haze = blendOf(({ haze }) => haze);
    this.isLit = blendOf(({ lit }) => (lit === undefined ? undefined : Math.sign(lit)));
    this.tint = new ColorBlend(moods, (mood) => optionsIn(mood).tint);
    this.washColor = new ColorBlend(moods, (mood) => optionsIn(mood).wash?.color);

    const image = frames.list[0]?.image ?? '';
    const canFade = surface !== null && 'gradient' in kind.options.entries && isGradient(image);
    const gradients = moods.flatMap((mood) => (canFade && optionsIn(mood).gradient ? [optionsIn(mood).gradient] : []));
    this.gradients = gradients.map((own) => blendOf(({ gradient }) => gradient && Number(gradient === own)));
    const stops = gradients.flatMap((gradient) => (gradient ? [placedStopsOf(gradient)] : []));
    frames.gradientMix = stops.length > 0 ? new GradientMix(image, stops) : null;
  }

  mix(): void {
    const { layer, density } = this;
    const eid = layer.entity;
    const { Layer: own, Spawner } = layer.engine.components;
    const now = layer.now.Layer;
    for (let i = 0; i < KEYS.length; i++) now[KEYS[i]][eid] = own[KEYS[i]][eid];
    this.mixNumbers(this.numbers);
    density.value = Spawner.density[eid];
    density.mix();
    layer.now.Spawner.density[eid] = density.value;
    now.tint[eid] = this.tint.mix(own.tint[eid] & 0xffffff, false);
    now.washColor[eid] = this.washColor.mix(own.washColor[eid] & 0xffffff, own.washAmount[eid] === 0);
    this.mixHaze();
    if (layer.frames.gradientMix !== null) this.mixGradients(layer.frames.gradientMix);
  }

  /** Mixes only the layer's speeds and the pace of its clock. */
  mixRates(): void {
    this.mixNumbers(this.rates);
  }

  private mixNumbers(numbers: readonly MixedNumber[]): void {
    const { entity: eid, engine, now } = this.layer;
    for (let i = 0; i < numbers.length; i++) {
      const { key, blend } = numbers[i];
      blend.value = engine.components.Layer[key][eid];
      blend.mix();
      now.Layer[key][eid] = blend.value;
    }
  }

  private mixHaze(): void {
    const { layer, haze, isLit } = this;
    const eid = layer.entity;
    const own = layer.engine.components.Layer;
    isLit.value = own.lit[eid] > 0 ? 1 : 0;
    isLit.mix();
    findHazeByDepth(layer, haze);
    haze.value = own.haze[eid] >= 0 ? own.haze[eid] : isLit.value * haze.value;
    haze.mix();
    layer.now.Layer.haze[eid] = haze.value;
  }

  private mixGradients(mix: GradientMix): void {
    const { gradients } = this;
    const { weights } = mix;
    // Rounding the running total keeps the sum of the weights at 1.
    let total = 0;
    let rounded = 0;
    let hasChanged = false;
    for (let n = 0; n < gradients.length; n++) {
      gradients[n].value = 0;
      gradients[n].mix();
      total += gradients[n].value;
      const weight = Math.round(total * GRADIENT_STEPS) / GRADIENT_STEPS - rounded;
      hasChanged ||= weight !== weights[n + 1];
      weights[n + 1] = weight;
      rounded += weight;
    }
    weights[0] = 1 - rounded;
    if (hasChanged) mix.version = (mix.version + 1) & 0xfffffff;
  }
}
