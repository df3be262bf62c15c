import type { JSX } from 'preact';
import { useRef } from 'preact/hooks';

/** How far a finger must move sideways, in CSS px, before the touch counts as sliding. */
const DRAG_THRESHOLD = 6;

interface RangeProps {
  label: string;
  min: number;
  max: number;
  step: number;
  value: number;
  set(value: number): void;
}

/**
 * A slider that does not change when a finger scrolls the page across it. Browsers move the knob at the first touch, so
 * the new value is held back until the touch turns out to be a tap or a sideways slide.
 */
export function Range({ label, set, ...numbers }: RangeProps): JSX.Element {
  const touch = useRef<{ x: number; y: number; value?: number } | undefined>(undefined);
  const settle = (): void => {
    const value = touch.current?.value;
    touch.current = undefined;
    if (value !== undefined) set(value);
  };
  const follow = ({ clientX, clientY }: PointerEvent): void => {
    const start = touch.current;
    if (start && Math.abs(clientX - start.x) > Math.max(DRAG_THRESHOLD, Math.abs(clientY - start.y))) settle();
  };
  return (
    <input
      type="range"
      aria-label={label}
      {...numbers}
      onPointerDown={({ pointerType, clientX, clientY }) => {
        touch.current = pointerType === 'touch' ? { x: clientX, y: clientY } : undefined;
      }}
      onPointerMove={follow}
      onPointerUp={settle}
      onPointerCancel={({ currentTarget }) => {
        touch.current = undefined;
        currentTarget.valueAsNumber = numbers.value;
      }}
      onInput={({ currentTarget: { valueAsNumber } }) => {
        if (touch.current) touch.current.value = valueAsNumber;
        else set(valueAsNumber);
      }}
    />
  );
}
