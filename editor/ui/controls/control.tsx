import { useSignal } from '@preact/signals';
import type { JSX } from 'preact';
import { useId } from 'preact/hooks';
import { isRecord } from '../../../src/formats/reading/json.js';
import { valueAt } from '../../editing/draft.js';
import { optionOf } from '../../editing/options.js';
import type { Path } from '../../editing/text-edits.js';
import { initialValueInScene, initialValueOf } from '../../options/initial-values.js';
import { type Field, matchesSpec, type ObjectSpec, type ValueSpec } from '../../options/value-specs.js';
import { helpOf, labelOf } from '../../options/words.js';
import { useEditor } from '../context.js';
import { IconButton } from '../icon.js';
import { GradientBar } from '../thumbnail.js';
import { CellsControl } from './cells.js';
import { NumberControl } from './number.js';
import type { ControlProps } from './props.js';
import { ChoiceControl, ColorControl, FlagControl, TextControl } from './simple.js';

const MAX_ITEMS = 64;
/** These options start with x and y linked, because the two are usually equal. */
const UNIFORM = ['scale', 'spacing', 'scaleAbout'];
const FORM_NAMES: Record<ValueSpec['type'], string> = {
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

/** What the forms of a gradient and of its stops are for. */
const GRADIENT_FORM_NAMES: Record<string, Partial<typeof FORM_NAMES> | undefined> = {
  gradient: { list: 'top to bottom', object: 'any direction' },
  stop: { color: 'evenly', object: 'placed' },
};

function formNameOf(type: ValueSpec['type'], path: Path): string {
  const key = typeof path.at(-1) === 'number' ? 'stop' : String(path.at(-1));
  return (path.includes('gradient') && GRADIENT_FORM_NAMES[key]?.[type]) || FORM_NAMES[type];
}

/** Picks the control for a value by its spec. */
function Control(props: ControlProps): JSX.Element {
  const { spec, path } = props;
  if (path.at(-1) === 'cells') return <CellsControl {...props} />;
  if (spec.type === 'number') return <NumberControl {...props} spec={spec} />;
  if (spec.type === 'choice') return <ChoiceControl {...props} spec={spec} />;
  if (spec.type === 'pair') return <PairControl {...props} spec={spec} />;
  if (spec.type === 'object') return <ObjectControl {...props} spec={spec} />;
  if (spec.type === 'list') return <ListControl {...props} spec={spec} />;
  if (spec.type === 'either') return <EitherControl {...props} spec={spec} />;
  const Simple = { flag: FlagControl, color: ColorControl, text: TextControl }[spec.type];
  return <Simple {...props} />;
}

function PairControl({ spec, path, label, value, set }: ControlProps<ValueSpec & { type: 'pair' }>): JSX.Element {
  const { session } = useEditor();
  const isLinked = value === undefined ? UNIFORM.includes(String(path.at(-1))) : !isRecord(value);
  const both: Record<string, unknown> = isRecord(value) ? value : { x: value, y: value };
  const one = both.x ?? spec.fallback ?? initialValueOf(spec.axis, undefined);
  // One axis is set by its own path, so that each of several selected layers keeps its other axis.
  const setAxis = (axis: string, next: unknown): void => session.set([...path, axis], next);
  const inner = { spec: spec.axis, path, fallback: spec.fallback };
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

function ObjectControl(props: ControlProps<ObjectSpec>): JSX.Element {
  const { spec, path, label, value } = props;
  const isOpen = useSignal(spec.fields.length < 3);
  const hasInitialValue = path.at(-1) === 'zone' || Object.keys(initialValueOf(spec, path.at(-1)) as object).length > 0;
  if (value === undefined && (hasInitialValue || !isOpen.value))
    return hasInitialValue ? (
      <AddButton {...props} />
    ) : (
      <button type="button" aria-label={`Add ${label}`} onClick={() => (isOpen.value = true)}>
        Add
      </button>
    );
  return (
    <div class="nested">
      {spec.fields.map((field) => (
        <Option key={field.key} field={field} path={[...path, field.key]} within={label} />
      ))}
    </div>
  );
}

function AddButton({ spec, path, label, set }: ControlProps): JSX.Element {
  const { session, preview } = useEditor();
  const { scene } = session.parsed.value;
  const holder = valueAt(scene, path.slice(0, -1));
  const image = isRecord(holder) ? holder.image : holder;
  const add = (): void =>
    set(
      initialValueInScene(
        path,
        scene,
        preview.readings.value.camera,
        preview.view.value?.size ?? preview.availableSize.value,
      ) ?? initialValueOf(spec, path.at(-1), spec.type === 'list' ? image : undefined),
    );
  return (
    <button type="button" aria-label={`Add ${label}`} onClick={add}>
      Add
    </button>
  );
}

function ListControl(props: ControlProps<ValueSpec & { type: 'list' }>): JSX.Element {
  const { spec, path, label, value, set } = props;
  const { session } = useEditor();
  if (!Array.isArray(value)) return <AddButton {...props} />;
  return (
    <div class="nested">
      {value.slice(0, MAX_ITEMS).map((item, n) => (
        <div key={n} class="row item">
          <div class="stack">
            <Control
              spec={spec.item}
              path={[...path, n]}
              label={`${label} ${n + 1}`}
              value={item}
              set={(next) => next !== undefined && session.set([...path, n], next)}
            />
          </div>
          <IconButton
            icon="close"
            label={`Remove ${label} ${n + 1}`}
            disabled={value.length <= spec.minItems}
            onClick={() => set(value.toSpliced(n, 1))}
          />
        </div>
      ))}
      {value.length > MAX_ITEMS && <p class="help">And {value.length - MAX_ITEMS} more, in the JSON.</p>}
      <button type="button" aria-label={`Add to ${label}`} onClick={() => set([...value, value.at(-1)])}>
        Add one
      </button>
    </div>
  );
}

function EitherControl(props: ControlProps<ValueSpec & { type: 'either' }>): JSX.Element {
  const { spec, path, label, value, fallback, set } = props;
  const now = value ?? fallback;
  const form = spec.forms.find((each) => matchesSpec(each, now)) ?? spec.forms[0];
  if (now === undefined && form.type === 'list') return <AddButton {...props} />;
  const change = (type: string): void =>
    set(initialValueOf(spec.forms.find((each) => each.type === type) ?? form, path.at(-1), now));
  return (
    <div class={`either ${form.type === 'list' || form.type === 'object' ? 'tall' : ''}`}>
      <select
        aria-label={`Form of ${label}`}
        value={form.type}
        onChange={({ currentTarget }) => change(currentTarget.value)}
      >
        {spec.forms.map(({ type }) => (
          <option key={type} value={type}>
            {formNameOf(type, path)}
          </option>
        ))}
      </select>
      <Control {...props} spec={form} />
    </div>
  );
}

interface OptionProps {
  field: Field;
  path: Path;
  /** The names of the options that it is a part of, for screen readers. */
  within?: string;
  showsHelp?: boolean;
}

/** One option: its name and its control. A click on the name shows its help. */
export function Option({ field, path, within, showsHelp }: OptionProps): JSX.Element {
  const { session } = useEditor();
  const { key, spec, fallback, isRequired } = field;
  const { value, isInMood, isGiven } = optionOf(session.parsed.value.scene, path, session.mood);
  const label = within ? `${within} ${labelOf(key).toLowerCase()}` : labelOf(key);
  const rejectedEdit = session.rejectedEdit.value;
  const [id, help, isAsked] = [useId(), helpOf(field), useSignal(false)];
  const set = (next: unknown): void => session.set(path, next);
  // An option that is made of options leaves the message to the one that was edited.
  const isRejected =
    rejectedEdit?.at === path.join('.') ||
    (spec.type !== 'object' && rejectedEdit?.at.startsWith(`${path.join('.')}.`));
  return (
    <fieldset class={`option ${isGiven ? 'given' : ''}`} aria-label={labelOf(key)} aria-describedby={id}>
      <button
        type="button"
        class="name"
        title={help}
        aria-label={`About ${label}`}
        aria-expanded={isAsked.value}
        onClick={() => (isAsked.value = !isAsked.value)}
      >
        {labelOf(key)}
        {isInMood && <span class="mood-mark"> ◐</span>}
      </button>
      <div class="control">
        {key === 'gradient' && value !== undefined && <GradientBar value={value} />}
        <Control spec={spec} path={path} label={label} value={value} fallback={fallback} set={set} />
      </div>
      <IconButton
        icon="close"
        label={`Reset ${label}`}
        disabled={!isGiven || isRequired}
        onClick={() => set(undefined)}
      />
      {isRejected && (
        <p class="refusal" role="alert">
          {rejectedEdit?.message.replace(/^[^ ]*: /, '')}
        </p>
      )}
      <p id={id} class="help" hidden={!showsHelp && !isAsked.value}>
        {help}
      </p>
    </fieldset>
  );
}
