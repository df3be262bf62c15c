export function mean(values: ArrayLike<number>): number {
  return Array.from(values).reduce((sum, value) => sum + value, 0) / values.length;
}

export function percentile(values: ArrayLike<number>, share: number): number {
  return Float64Array.from(values).sort()[Math.min(values.length - 1, Math.floor(share * values.length))];
}

export function median(values: ArrayLike<number>): number {
  return percentile(values, 0.5);
}

/** Three significant digits. */
export function short(value: number): string {
  return Number(value.toPrecision(3)).toLocaleString('en-US', { maximumSignificantDigits: 3 });
}

export interface Target {
  figure: string;
  value: number;
  limit: number;
  met: boolean;
}

export const atMost = (figure: string, value: number, limit: number): Target => ({
  figure,
  value,
  limit,
  met: value <= limit,
});
export const atLeast = (figure: string, value: number, limit: number): Target => ({
  figure,
  value,
  limit,
  met: value >= limit,
});

export function printTable(title: string, rows: (string | number)[][]): void {
  const cells = rows.map((row) => row.map((cell) => (typeof cell === 'number' ? short(cell) : cell)));
  const widths = cells[0].map((_, column) => Math.max(...cells.map((row) => row[column].length)));
  console.log(`\n${title}`);
  for (const row of cells)
    console.log(row.map((cell, n) => (n === 0 ? cell.padEnd(widths[n]) : cell.padStart(widths[n]))).join('  '));
}

export function printTargets(targets: Target[]): void {
  printTable('Targets', [
    ['figure', 'measured', 'target', ''],
    ...targets.map(({ figure, value, limit, met }) => [figure, value, limit, met ? 'met' : 'MISSED']),
  ]);
}

/** Takes each measurement in turn, round after round, so that drift in the machine's speed hits all alike. Gives medians. */
export function interleaved<K extends string>(measures: Record<K, () => number>, count = 15): Record<K, number> {
  const entries = Object.entries<() => number>(measures);
  const rounds = Array.from({ length: count + 1 }, () => entries.map(([, measure]) => measure())).slice(1);
  const medians = entries.map(([name], n) => [name, median(rounds.map((round) => round[n]))]);
  return Object.fromEntries(medians) as Record<K, number>;
}
