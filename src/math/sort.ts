/* Sorting that allocates nothing, and that takes one pass for a list that is in order already. */

export interface Comparer {
  isBefore(a: number, b: number): boolean;
}

/** @param spare scratch space as long as `items` */
export function mergeSort(items: Int32Array, spare: Int32Array, from: number, to: number, comparer: Comparer): void {
  if (to - from < 2) return;
  const middle = (from + to) >> 1;
  mergeSort(items, spare, from, middle, comparer);
  mergeSort(items, spare, middle, to, comparer);
  mergeRuns(items, spare, from, middle, to, comparer);
}

/** Merges two sorted runs that lie side by side, working from the back. */
export function mergeRuns(
  items: Int32Array,
  spare: Int32Array,
  from: number,
  middle: number,
  to: number,
  comparer: Comparer,
): void {
  if (from === middle || middle === to || !comparer.isBefore(items[middle], items[middle - 1])) return;
  for (let i = middle; i < to; i++) spare[i] = items[i];
  for (let left = middle - 1, right = to - 1, out = right; right >= middle; out--) {
    items[out] = left >= from && comparer.isBefore(spare[right], items[left]) ? items[left--] : spare[right--];
  }
}
