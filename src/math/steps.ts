const MAX_STEPS = 240;

/** Plays items of different durations at one rate, by repeating the longer ones. Each item is kept at least once. */
export function inEvenSteps<T extends { seconds: number }>(items: readonly T[]): { steps: T[]; fps: number } {
  const lengths = items.map(({ seconds }) => Math.max(1e-6, Math.min(seconds, 1e9)));
  const step = stepOf(lengths);
  return {
    steps: items.flatMap((item, index) => Array<T>(Math.max(1, Math.round(lengths[index] / step))).fill(item)),
    fps: Number((1 / step).toPrecision(12)),
  };
}

/** The longest step that divides every duration. If that would need too many steps, the shortest step allowed. */
function stepOf(lengths: number[]): number {
  const total = lengths.reduce((sum, seconds) => sum + seconds, 0);
  const shortest = lengths.reduce((least, seconds) => Math.min(least, seconds), Infinity);
  const finest = total / Math.max(MAX_STEPS, lengths.length);
  for (let parts = 1; shortest / parts >= finest * 0.999; parts++) {
    const step = shortest / parts;
    if (lengths.every((seconds) => Math.abs(seconds / step - Math.round(seconds / step)) < 1e-4)) return step;
  }
  return finest;
}
