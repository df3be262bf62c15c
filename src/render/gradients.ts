import { nameOfStops, type PlacedStop, readGradientName } from '../config/gradient-options.js';

/** A gradient's premultiplied red, green, blue and alpha at a position, from 0 to 1. It mixes as CSS does. */
function colorAt(stops: readonly PlacedStop[], at: number): number[] {
  let next = 0;
  while (next < stops.length - 1 && stops[next].at <= at) next++;
  const [from, to] = [stops[Math.max(0, next - 1)], stops[next]];
  const share = at >= to.at ? 1 : Math.max(0, (at - from.at) / (to.at - from.at || 1));
  const channel = ({ color, opacity }: PlacedStop, n: number): number =>
    n === 3 ? opacity : (opacity * ((color >> (16 - 8 * n)) & 255)) / 255;
  return [0, 1, 2, 3].map((n) => (1 - share) * channel(from, n) + share * channel(to, n));
}

/** Evenly spaced colours of a gradient, four numbers each. The first and last lie on its ends. */
export function rampOf(stops: readonly PlacedStop[], length: number): Float32Array {
  return Float32Array.from(Array.from({ length }, (_, i) => colorAt(stops, i / (length - 1))).flat());
}

/** One gradient, or several that are being cross-faded. They all run the way that the first does. */
export class GradientMix {
  readonly shape: string;
  /** Each gradient's share. They sum to 1. */
  readonly weights: Float64Array;
  /** Whoever writes `weights` increments this. */
  version = 0;
  /** True if no stop of any gradient lets anything through. */
  readonly isSolid: boolean;
  private readonly gradients: readonly (readonly PlacedStop[])[];
  private ramps: Float32Array[] = [];

  /** @param image the name of the first gradient */
  constructor(image: string, others: readonly (readonly PlacedStop[])[] = []) {
    const { shape, stops } = readGradientName(image);
    this.shape = shape;
    this.gradients = [stops, ...others];
    this.isSolid = this.gradients.flat().every(({ opacity }) => opacity === 1);
    this.weights = Float64Array.from(this.gradients, (_, n) => Number(n === 0));
  }

  /** Fills `ramp` with evenly spaced colours, four numbers each. The first and last lie on the gradient's ends. */
  writeRamp(ramp: Float32Array): void {
    if (this.ramps[0]?.length !== ramp.length) this.sample(ramp.length / 4);
    ramp.fill(0);
    for (let n = 0; n < this.ramps.length; n++) {
      const own = this.ramps[n];
      const weight = this.weights[n];
      for (let i = 0; weight > 0 && i < ramp.length; i++) ramp[i] += weight * own[i];
    }
  }

  private sample(length: number): void {
    this.ramps = this.gradients.map((stops) => rampOf(stops, length));
  }

  /** The image name of the mix as it is now. */
  get name(): string {
    const { gradients, weights, shape } = this;
    const shown = gradients.filter((_, n) => weights[n] > 0);
    if (shown.length === 1) return nameOfStops(shape, shown[0]);
    const places = [...new Set(shown.flat().map(({ at }) => at))].sort((a, b) => a - b);
    const isHardEdge = (at: number): boolean => shown.some((stops) => stops.filter((s) => s.at === at).length > 1);
    const stops = places.flatMap((at) =>
      isHardEdge(at) ? [this.stopAt(at - 1e-9), this.stopAt(at)] : this.stopAt(at),
    );
    return nameOfStops(shape, stops);
  }

  private stopAt(at: number): PlacedStop {
    const colors = this.gradients.map((stops) => colorAt(stops, at));
    const [r, g, b, a] = [0, 1, 2, 3].map((c) => colors.reduce((sum, color, n) => sum + this.weights[n] * color[c], 0));
    const byte = (value: number): number => Math.round((255 * value) / (a || 1));
    return { at: Math.max(0, at), color: (byte(r) << 16) | (byte(g) << 8) | byte(b), opacity: a };
  }
}
