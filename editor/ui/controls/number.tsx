import type { JSX } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { round } from '../../editing/layers.js';
import { initialValueOf } from '../../options/initial-values.js';
import { sliderRangeOf } from '../../options/slider-ranges.js';
import { isAngle, toDegrees, toRadians } from '../../options/units.js';
import type { NumberSpec } from '../../options/value-specs.js';
import { useEditor } from '../context.js';
import { IconButton } from '../icon.js';
import type { ControlProps } from './props.js';
import { Range } from './range.js';

/** A slider with a number box, or two of each for a `[min, max]` range. */
export function NumberControl(props: ControlProps<NumberSpec>): JSX.Element {
  const { spec, path, label, value, fallback, set } = props;
  const now = (value ?? fallback) as number | number[] | undefined;
  if (path.at(-1) === 'seed') {
    return (
      <div class="row">
        <NumberBox {...props} value={now} />
        <button type="button" onClick={() => set(1 + Math.floor(Math.random() * 999_999))}>
          New seed
        </button>
      </div>
    );
  }
  const toggle = (): void => set(Array.isArray(now) ? now[0] : Array(2).fill(now ?? initialValueOf(spec, undefined)));
  return (
    <div class="row">
      {Array.isArray(now) ? (
        <div class="stack">
          <Slider
            {...props}
            label={`${label} min`}
            value={now[0]}
            set={(min) => set([min ?? now[1], Math.max(Number(min ?? now[1]), now[1])])}
          />
          <Slider
            {...props}
            label={`${label} max`}
            value={now[1]}
            set={(max) => set([Math.min(Number(max ?? now[0]), now[0]), max ?? now[0]])}
          />
        </div>
      ) : (
        <Slider {...props} value={now} />
      )}
      {spec.takesRange && (
        <IconButton icon="range" label={`Vary ${label}`} pressed={Array.isArray(now)} onClick={toggle} />
      )}
    </div>
  );
}

function Slider(props: ControlProps<NumberSpec>): JSX.Element {
  const { spec, path, label } = props;
  const { session, preview } = useEditor();
  const isDegrees = isAngle(path);
  const given = props.value as number | undefined;
  const value = isDegrees && given !== undefined ? toDegrees(given) : given;
  const set = (next: unknown): void => props.set(isDegrees && typeof next === 'number' ? toRadians(next) : next);
  const [low, high] = sliderRangeOf(path, spec, session.layers.value[path[1] as number]?.kind, preview.viewHeight);
  // The slider's range grows to include a typed number. It never shrinks, which would move the knob during a drag.
  const held = useRef([low, high]);
  held.current = [Math.min(held.current[0], value ?? low), Math.max(held.current[1], value ?? high)];
  const step = spec.isWhole || high - low > 100 ? 1 : high - low > 8 ? 0.1 : 0.01;
  const min = spec.excludesMin ? step : Math.floor(held.current[0] / step) * step;
  return (
    <div class={`slider ${value === undefined ? 'unset' : ''} ${isDegrees ? 'degrees' : ''}`}>
      <Range
        label={`${label} slider`}
        min={min}
        max={held.current[1]}
        step={step}
        value={value ?? Math.max(0, min)}
        set={(slid) => set(round(slid))}
      />
      <NumberBox {...props} value={value} set={set} step={step} />
    </div>
  );
}

function NumberBox({ label, value, set, step = 1 }: ControlProps & { step?: number }): JSX.Element {
  const { rejectedEdit } = useEditor().session;
  const box = useRef<HTMLInputElement>(null);
  const text = value === undefined ? '' : String(value);
  const show = (): void => {
    if (box.current) box.current.value = text;
  };
  // Leave partly typed text, such as "0." or "-", alone until the value really changes.
  useLayoutEffect(() => {
    if (box.current?.valueAsNumber !== value) show();
  }, [value]);
  const leave = (): void => {
    // On blur, a rejected value is replaced by the current one, so clear its error message too.
    if (box.current?.value !== text) rejectedEdit.value = undefined;
    show();
  };
  const stepBy = (event: KeyboardEvent): void => {
    const way = { ArrowUp: 1, ArrowDown: -1 }[event.key];
    if (!way) return;
    event.preventDefault();
    set(Number((Number(value ?? 0) + way * step * (event.shiftKey ? 10 : 1)).toFixed(6)));
  };
  return (
    <input
      ref={box}
      type="number"
      step="any"
      aria-label={label}
      placeholder="auto"
      onInput={({ currentTarget: { valueAsNumber } }) => Number.isFinite(valueAsNumber) && set(valueAsNumber)}
      onChange={({ currentTarget }) => currentTarget.value === '' && set(undefined)}
      onKeyDown={stepBy}
      onBlur={leave}
    />
  );
}
