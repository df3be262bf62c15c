/** Red, green, blue and alpha, 0 to 1. */
export type Rgba = readonly [number, number, number, number];

export const WHITE: Rgba = [1, 1, 1, 1];

export function multiply(a: Rgba, b: Rgba): Rgba {
  return [a[0] * b[0], a[1] * b[1], a[2] * b[2], a[3] * b[3]];
}

export function clamp01(value: number): number {
  return Math.max(0, Math.min(value, 1));
}

export function hexOf(color: Rgba): string {
  return `#${color
    .slice(0, 3)
    .map((channel) =>
      Math.round(255 * clamp01(channel))
        .toString(16)
        .padStart(2, '0'),
    )
    .join('')}`;
}
