import { useSignal } from '@preact/signals';
import type { JSX } from 'preact';
import { useId } from 'preact/hooks';
import { isRecord } from '../../../src/formats/reading/json.js';
import { valueAt } from '../../model/draft.js';
import { labelOf, starterOf } from '../../model/hints.js';
import { type Field, fits, type ObjectShape, type Shape } from '../../model/shapes.js';
import type { Path } from '../../model/text-edits.js';
import { useEditor } from '../context.js';
import { IconButton } from '../icon.js';
import { GradientBar } from '../thumbnail.js';
import { CellsControl } from './cells.js';
import { NumberControl } from './number.js';
import type { ControlProps } from './props.js';
import { ChoiceControl, ColorControl, FlagControl, TextControl } from './simple.js';

const MOST_ITEMS = 64;
/** These options start with x and y linked, because the two are usually equal. */
const UNIFORM = ['scale', 'spacing', 'scaleAbout'];
const FORM_NAMES: Record<Shape['type'], string> = {
  flag: 'on or off',
  color: 'a colour',
  text: 'text',
  choice: 'by name',
  number: 'a number',
  pair: 'x and y',
  list: 'a list',
  object: 'in detail',
  either: '',
};

/** Picks the control for a value by its spec. */
function Control(props: ControlProps): JSX.Element {
  const { shape, path } = props;
  if (path.at(-1) === 'cells') return <CellsControl {...props} />;
  if (shape.type === 'number') return <NumberControl {...props} shape={shape} />;
  if (shape.type === 'choice') return <ChoiceControl {...props} shape={shape} />;
  if (shape.type === 'pair') return <PairControl {...props} shape={shape} />;
  if (shape.type === 'object') return <ObjectControl {...props} shape={shape} />;
  if (shape.type === 'list') return <ListControl {...props} shape={shape} />;
  if (shape.type === 'either') return <EitherControl {...props} shape={shape} />;
  const Simple = { flag: FlagControl, color: ColorControl, text: TextControl }[shape.type];
  return <Simple {...props} />;
}

function PairControl({ shape, path, label, value, set }: ControlProps<Shape & { type: 'pair' }>): JSX.Element {
  const isLinked = value === undefined ? UNIFORM.includes(String(path.at(-1))) : !isRecord(value);
  const both: Record<string, unknown> = isRecord(value) ? value : { x: value, y: value };
  const one = both.x ?? shape.fallback ?? starterOf(shape.axis, undefined);
  const setAxis = (axis: string, next: unknown): void => {
    const pair = { ...both, [axis]: next };
    set(pair.x === undefined && pair.y === undefined ? undefined : pair);
  };
  const inner = { shape: shape.axis, path, fallback: shape.fallback };
  return (
    <div class="row">
      <div class="stack">
        {isLinked ? (
          <Control {...inner} label={label} value={value} set={set} />
        ) : (
          ['x', 'y'].map((axis) => (
            <div key={axis} class="row">
              <small>{axis}</small>
              <Control {...inner} label={`${label} ${axis}`} value={both[axis]} set={(next) => setAxis(axis, next)} />
            </div>
          ))
        )}
      </div>
      <IconButton
        icon="link"
        label={`Same ${label} for x and y`}
        pressed={isLinked}
        onClick={() => set(isLinked ? { x: one, y: one } : one)}
      />
    </div>
  );
}

function ObjectControl(props: ControlProps<ObjectShape>): JSX.Element {
  const { shape, path, label, value } = props;
  const isOpen = useSignal(shape.fields.length < 3);
  const hasStarter = Object.keys(starterOf(shape, path.at(-1)) as object).length > 0;
  if (value === undefined && (hasStarter || !isOpen.value))
    return hasStarter ? (
      <AddButton {...props} />
    ) : (
      <button type="button" aria-label={`Add ${label}`} onClick={() => (isOpen.value = true)}>
        Add
      </button>
    );
  return (
    <div class="nested">
      {shape.fields.map((field) => (
        <Option key={field.key} field={field} path={[...path, field.key]} within={label} />
      ))}
    </div>
  );
}

function AddButton({ shape, path, label, set }: ControlProps): JSX.Element {
  const holder = valueAt(useEditor().session.reading.value.scene, path.slice(0, -1));
  const image = isRecord(holder) ? holder.image : holder;
  return (
    <button
      type="button"
      aria-label={`Add ${label}`}
      onClick={() => set(starterOf(shape, path.at(-1), shape.type === 'list' ? image : undefined))}
    >
      Add
    </button>
  );
}

function ListControl(props: ControlProps<Shape & { type: 'list' }>): JSX.Element {
  const { shape, path, label, value, set } = props;
  const { session } = useEditor();
  if (!Array.isArray(value)) return <AddButton {...props} />;
  return (
    <div class="nested">
      {value.slice(0, MOST_ITEMS).map((item, n) => (
        <div key={n} class="row item">
          <div class="stack">
            <Control
              shape={shape.item}
              path={[...path, n]}
              label={`${label} ${n + 1}`}
              value={item}
              set={(next) => next !== undefined && session.set([...path, n], next)}
            />
          </div>
          <IconButton
            icon="close"
            label={`Remove ${label} ${n + 1}`}
            disabled={value.length <= shape.least}
            onClick={() => set(value.toSpliced(n, 1))}
          />
        </div>
      ))}
      {value.length > MOST_ITEMS && <p class="help">And {value.length - MOST_ITEMS} more, in the JSON.</p>}
      <button type="button" aria-label={`Add to ${label}`} onClick={() => set([...value, value.at(-1)])}>
        Add one
      </button>
    </div>
  );
}

function EitherControl(props: ControlProps<Shape & { type: 'either' }>): JSX.Element {
  const { shape, path, label, value, fallback, set } = props;
  const now = value ?? fallback;
  const form = shape.forms.find((each) => fits(each, now)) ?? shape.forms[0];
  if (now === undefined && form.type === 'list') return <AddButton {...props} />;
  const change = (type: string): void =>
    set(starterOf(shape.forms.find((each) => each.type === type) ?? form, path.at(-1), now));
  return (
    <div class={`either ${form.type === 'list' || form.type === 'object' ? 'tall' : ''}`}>
      <select
        aria-label={`Form of ${label}`}
        value={form.type}
        onChange={({ currentTarget }) => change(currentTarget.value)}
      >
        {shape.forms.map(({ type }) => (
          <option key={type} value={type}>
            {FORM_NAMES[type]}
          </option>
        ))}
      </select>
      <Control {...props} shape={form} />
    </div>
  );
}

/** One option: its name, its control and its help. */
export function Option({ field, path, within }: { field: Field; path: Path; within?: string }): JSX.Element {
  const { session } = useEditor();
  const { key, shape, help, fallback, isRequired } = field;
  const { scene } = session.reading.value;
  const holder = valueAt(scene, path.slice(0, -1));
  // A piece may be just its image's name.
  const value = typeof holder === 'string' && key === 'image' ? holder : valueAt(scene, path);
  const label = within ? `${within} ${labelOf(key).toLowerCase()}` : labelOf(key);
  const refusal = session.refusal.value;
  const id = useId();
  const set = (next: unknown): void => session.set(path, next);
  const isInline = shape.type === 'flag' || shape.type === 'choice';
  const control = <Control shape={shape} path={path} label={label} value={value} fallback={fallback} set={set} />;
  const isRefused =
    refusal?.at === path.join('.') || (shape.type === 'list' && refusal?.at.startsWith(`${path.join('.')}.`));
  return (
    <fieldset
      class={`option ${value === undefined ? '' : 'given'}`}
      aria-labelledby={id}
      aria-describedby={help && `${id}-help`}
    >
      <div class="row">
        <span id={id} class="name">
          {labelOf(key)}
        </span>
        {isInline && control}
        <IconButton
          icon="close"
          label={`Reset ${label}`}
          disabled={value === undefined || isRequired}
          onClick={() => set(undefined)}
        />
      </div>
      {key === 'gradient' && value !== undefined && <GradientBar value={value} />}
      {!isInline && control}
      {isRefused && (
        <p class="refusal" role="alert">
          {refusal?.message.replace(/^[^ ]*: /, '')}
        </p>
      )}
      {help && (
        <p id={`${id}-help`} class="help">
          {help.replaceAll('`', '')}
        </p>
      )}
    </fieldset>
  );
}
