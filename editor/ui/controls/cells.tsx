import { useSignal } from '@preact/signals';
import type { GridLayerConfig } from 'bitecs-parallax';
import type { JSX } from 'preact';
import { useEditor } from '../context.js';
import type { ControlProps } from './props.js';

const [COLUMNS, ROWS] = [12, 8];

/** Shows a grid's cells as buttons, for painting pieces into them. Only part of a large grid is shown at a time. */
export function CellsControl({ path, value, set }: ControlProps): JSX.Element {
  const cells = value as number[][];
  const { pieces } = useEditor().session.layers.value[path[1] as number] as GridLayerConfig;
  const brush = useSignal(1);
  const corner = useSignal({ x: 0, y: 0 });
  const entry = Math.min(brush.value, pieces.length);
  const paint = (x: number, y: number): void => {
    const rows = Array.from({ length: Math.max(cells.length, y + 1) }, (_, n) => cells[n] ?? []);
    const row = Array.from({ length: Math.max(rows[y].length, x + 1) }, (_, n) => rows[y][n] ?? 0);
    set(rows.with(y, row.with(x, row[x] === entry ? 0 : entry)));
  };
  const box = (label: string, now: number, min: number, take: (value: number) => void): JSX.Element => (
    <label>
      {label}{' '}
      <input
        type="number"
        min={min}
        value={now}
        onInput={({ currentTarget: { valueAsNumber } }) =>
          valueAsNumber >= min && take(Math.min(Math.floor(valueAsNumber), 9999))
        }
      />
    </label>
  );
  const { x: left, y: top } = corner.value;
  return (
    <div class="stack">
      <div class="row cell-tools">
        {box('Piece', entry, 1, (next) => (brush.value = next))}
        {box('From column', left, 0, (x) => (corner.value = { x, y: top }))}
        {box('From row', top, 0, (y) => (corner.value = { x: left, y }))}
      </div>
      <div class="cells" style={{ gridTemplateColumns: `repeat(${COLUMNS}, 1fr)` }}>
        {Array.from({ length: COLUMNS * ROWS }, (_, n) => {
          const [x, y] = [left + (n % COLUMNS), top + Math.floor(n / COLUMNS)];
          return (
            <button
              key={`${x} ${y}`}
              type="button"
              aria-label={`Column ${x}, row ${y}`}
              aria-pressed={Boolean(cells[y]?.[x])}
              onClick={() => paint(x, y)}
            >
              {cells[y]?.[x] || ''}
            </button>
          );
        })}
      </div>
    </div>
  );
}
