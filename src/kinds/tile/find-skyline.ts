import type { Coverage } from '../../render/frames.js';

/** For each column, the y of the top of its solid part, or Infinity. Thin spikes, such as painted trees, are left out. */
export function findSkyline(coverage: Coverage): Float64Array {
  const { width, height } = coverage;
  const tops = solidTops(coverage);
  // A spike is at most twice this wide.
  const radius = Math.max(1, Math.round(Math.min(Math.max(width / 40, height / 12, 3), width / 8)));
  // Past the picture's edges, the line wraps around if its ends meet, and is mirrored otherwise.
  const wraps = Math.abs(tops[0] - tops[width - 1]) <= 2 + height / 50;
  const margin = Math.min(width, 4 * radius);
  const line = Float64Array.from({ length: width + 2 * margin }, (_, i) => {
    const x = i - margin;
    return tops[x < 0 ? (wraps ? x + width : -1 - x) : x < width ? x : wraps ? x - width : 2 * width - 1 - x];
  });
  const level = slideWindow(slideWindow(line, radius, Math.max), radius, Math.min);
  for (let from = 1; from < line.length - 1; from++) {
    let to = from;
    let rise = 0;
    for (; to < line.length - 1 && line[to] < level[to]; to++) rise = Math.max(rise, level[to] - line[to]);
    // A gentle rise above the level is a hilltop and is kept. A steep rise is a spike and is cut off.
    const slope = (level[to] - level[from - 1]) / (to - from + 1);
    for (let i = from; i < to && rise > 1 + 0.6 * (to - from); i++)
      line[i] = Math.abs(slope) < 2 ? Math.max(line[i], level[from - 1] + slope * (i - from + 1)) : level[i];
    from = to;
  }
  // A spike that stands alone on the bottom edge is the only ground in its column, so it is restored.
  for (let x = 0; x < width; x++) {
    if (line[margin + x] === Infinity && coverage.alpha[(height - 1) * width + x] >= 128) line[margin + x] = tops[x];
  }
  trimCliffs(line);
  trimCliffs(line.reverse());
  return line.reverse().slice(margin, margin + width);
}

/** Where the ground starts with a cliff face, moves its start to the top of the cliff. */
function trimCliffs(line: Float64Array): void {
  for (let i = 1; i < line.length - 3; i++) {
    const isFace = line[i - 1] === Infinity && line[i] - Math.min(line[i + 1], line[i + 2], line[i + 3]) > 6;
    if (isFace) line[i] = Infinity;
  }
}

/** The top of each column's longest solid run. This ignores a cloud above the ridge and a window below it. */
function solidTops({ width, height, alpha }: Coverage): Float64Array {
  const solid = Math.max(1, alpha.reduce((most, value) => Math.max(most, value), 0) / 2);
  const tops = new Float64Array(width).fill(Infinity);
  const [runs, longest] = [new Int32Array(width), new Int32Array(width)];
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      runs[x] = alpha[y * width + x] >= solid ? runs[x] + 1 : 0;
      if (runs[x] === 0 || runs[x] < longest[x]) continue;
      longest[x] = runs[x];
      tops[x] = y + 1 - runs[x];
    }
  }
  return tops;
}

/** A sliding-window minimum or maximum. */
function slideWindow(values: Float64Array, radius: number, pick: (...values: number[]) => number): Float64Array {
  return values.map((_, i) => pick(...values.subarray(Math.max(0, i - radius), i + radius + 1)));
}
