import type { Point, SceneConfig, Size } from 'bitecs-parallax';
import { isRecord } from '../../src/formats/reading/json.js';
import { cycleFor } from '../editing/moods.js';
import type { Path } from '../editing/text-edits.js';
import { matchesSpec, type ValueSpec } from './value-specs.js';

const INITIAL_VALUES: Record<string, unknown> = {
  screen: { height: 540 },
  gradient: ['#2b3a78', '#f2a17c'],
  points: [
    { x: 0, y: 0 },
    { x: 300, y: 0 },
    { x: 150, y: 200 },
  ],
  cell: { columns: 2 },
};

/** A new zone is this many views wide. */
const ZONE_VIEWS = 3;

/** The first value of an option that follows from the scene or from where its camera is. Undefined for the others. */
export function initialValueInScene(path: Path, scene: SceneConfig, camera: Point, view: Size): object | undefined {
  if (path.join() === 'cycle') return cycleFor(scene.moods ?? {});
  if (path.at(-1) !== 'zone') return undefined;
  const [middle, reach] = [camera.x + view.width / 2, (ZONE_VIEWS * view.width) / 2];
  return { left: Math.round(middle - reach), right: Math.round(middle + reach), fade: Math.round(view.width / 2) };
}

/**
 * A valid first value for an option that the user adds, or switches to another form.
 * @param near a value to reuse if it fits: the picture's image, or the option's value in its previous form
 */
export function initialValueOf(spec: ValueSpec, key: string | number | undefined, near?: unknown): unknown {
  const inner = isRecord(near) && Object.values(near).find((value) => matchesSpec(spec, value));
  if (inner && spec.type !== 'object') return inner;
  if (spec.type === 'object') {
    const required = spec.fields.filter(({ isRequired }) => isRequired);
    const entries = required.map((field) => [
      field.key,
      matchesSpec(field.spec, near) && typeof near !== 'undefined' ? near : initialValueOf(field.spec, field.key),
    ]);
    return required.length === 0 ? (INITIAL_VALUES[key ?? ''] ?? {}) : Object.fromEntries(entries);
  }
  if (key !== undefined && key in INITIAL_VALUES) return INITIAL_VALUES[key];
  if (spec.type === 'either') return initialValueOf(spec.forms[0], key, near);
  if (spec.type === 'pair') return initialValueOf(spec.axis, key);
  if (spec.type === 'list')
    return Array.from({ length: Math.max(1, spec.minItems) }, () =>
      initialValueOf(spec.item, undefined, spec.item.type === 'text' ? near : undefined),
    );
  if (spec.type === 'choice') return spec.choices[0];
  if (spec.type === 'number') return spec.excludesMin ? 64 : Math.max(0, spec.min);
  return spec.type === 'flag' ? true : spec.type === 'text' && typeof near === 'string' ? near : '#ffffff';
}
