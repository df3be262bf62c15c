import type { JSX } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { hasGround } from '../../editing/layers.js';
import { cssColorOf } from '../../options/colors.js';
import type { Choice, ValueSpec } from '../../options/value-specs.js';
import { useEditor } from '../context.js';
import { ImageControl } from './image.js';
import type { ControlProps } from './props.js';

export function FlagControl({ label, value, fallback, set }: ControlProps): JSX.Element {
  return (
    <input
      type="checkbox"
      aria-label={label}
      checked={Boolean(value ?? fallback)}
      onChange={({ currentTarget }) => set(currentTarget.checked)}
    />
  );
}

export function ColorControl({ label, value, fallback, set }: ControlProps): JSX.Element {
  const hex = cssColorOf((value ?? fallback ?? 0xffffff) as string | number);
  return (
    <div class="row">
      <input type="color" aria-label={label} value={hex} onInput={({ currentTarget }) => set(currentTarget.value)} />
      <TextBox
        label={`${label} as hex`}
        value={hex}
        set={(text) => set(text === '' ? undefined : text.replace(/^#?/, '#'))}
      />
    </div>
  );
}

const CHOICE_NAMES: Record<string, string | undefined> = { true: 'yes', false: 'no' };

export function ChoiceControl({
  spec: { choices },
  label,
  value,
  fallback,
  set,
}: ControlProps<ValueSpec & { type: 'choice' }>): JSX.Element {
  const index = choices.indexOf((value ?? fallback) as Choice);
  return (
    <select
      aria-label={label}
      value={String(choices[index] ?? '')}
      onChange={({ currentTarget }) => set(choices.find((choice) => String(choice) === currentTarget.value))}
    >
      {!choices.includes(fallback as Choice) && <option value="">default</option>}
      {choices.map((choice) => (
        <option key={String(choice)} value={String(choice)}>
          {CHOICE_NAMES[String(choice)] ?? String(choice)}
        </option>
      ))}
    </select>
  );
}

/** A text input that applies its value on Enter, or when it loses the focus. */
export function TextBox({ label, value, set }: { label: string; value: string; set(text: string): void }): JSX.Element {
  const box = useRef<HTMLInputElement>(null);
  const show = (): void => {
    if (box.current) box.current.value = value;
  };
  useLayoutEffect(show, [value]);
  return (
    <input
      ref={box}
      type="text"
      aria-label={label}
      spellcheck={false}
      onChange={({ currentTarget }) => set(currentTarget.value.trim())}
      onBlur={show}
    />
  );
}

/** The control for a string: an image picker, a list of the layers with a ground or of the moods, or a text box. */
export function TextControl(props: ControlProps): JSX.Element {
  const { path, label, value, set } = props;
  const { layers, ids, moodNames } = useEditor().session;
  if (path.at(-1) === 'image' || path.at(-2) === 'frames') return <ImageControl {...props} />;
  if (path[0] === 'cycle')
    return <ChoiceControl {...props} fallback={value} spec={{ type: 'choice', choices: moodNames.value }} />;
  if (path.at(-1) !== 'on')
    return <TextBox label={label} value={String(value ?? '')} set={(text) => set(text || undefined)} />;
  const choices = ids.value.filter((_, n) => hasGround(layers.value[n]));
  return <ChoiceControl {...props} spec={{ type: 'choice', choices }} />;
}
