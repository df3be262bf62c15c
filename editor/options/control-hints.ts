import { rgbOf } from '../../src/config/values.js';
import { isRecord } from '../../src/formats/reading/json.js';
import type { Path } from '../editing/text-edits.js';
import { type Field, matchesSpec, type NumberSpec, type ValueSpec } from './value-specs.js';

/*
 * Hints for the inspector's controls that the schema does not give: slider ranges, initial values, sections and search
 * words. An option that is not listed here still gets a control.
 */

const HALF_TURN = 3.15;

const SLIDER_RANGES: [keys: string, min: number, max: number][] = [
  ['factor', 0, 1.5],
  ['scale scaleX scaleY zoomFactor nearness timeScale', 0, 4],
  ['rotation spin direction', -HALF_TURN, HALF_TURN],
  ['tileVelocity tileDrift', -1, 1],
  ['zIndex', -10, 10],
  ['weight lifetime fadeIn fadeOut warmUp age', 0, 10],
  ['blur columns rows index', 0, 16],
  ['fps burst count', 0, 60],
  ['gap', -100, 500],
  ['spacing radius', 0, 500],
];

const WAVE_SLIDER_RANGES: Record<string, [number, number]> = {
  rotation: [0, 0.5],
  scale: [0, 1],
  opacity: [0, 1],
  period: [0, 10],
};

/** The range of an option's slider. The user can still type a number outside it. */
export function sliderRangeOf(path: Path, { min, max }: NumberSpec, kind: unknown): [number, number] {
  const keys = path.filter((key) => typeof key === 'string');
  const key = keys.findLast((each) => each !== 'x' && each !== 'y');
  if (max - min <= 1000) return [min, max];
  const isSeconds = kind === 'emitter' && keys.join() === 'layers,period';
  const named = SLIDER_RANGES.find(([names]) => names.split(' ').includes(key ?? ''))?.slice(1) as
    | [number, number]
    | undefined;
  const [low, high] = keys.includes('wave')
    ? (WAVE_SLIDER_RANGES[key ?? ''] ?? [0, 100])
    : isSeconds
      ? [0, 2]
      : (named ?? [min < 0 ? -600 : 0, min < 0 ? 600 : 2000]);
  return [Math.max(low, min), Math.min(high, max)];
}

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

/** The inspector's sections, each with its options. Unlisted options go into a section named after the layer's kind. */
export const LAYER_SECTIONS: Record<string, string> = {
  'Place and motion': 'factor offset velocity align tileVelocity timeScale',
  Look: 'opacity tint haze lit wash blur grayscale blend pixelArt visible',
  'Frames and cropping': 'region cell frames regions fps loop',
  'Camera and world': 'zoomFactor rotationFactor origin limits zone bounds stopAtEnds zIndex drift tileDrift age',
  Notes: 'name description',
};

export const PIECE_SECTIONS: Record<string, string> = {
  'Size and turn': 'width height scaleX scaleY anchor rotation pivot pivotOffset scaleAbout',
  'Piece look': 'opacity tint blend zIndex wave',
  'Piece frames': 'region cell frames regions fps loop',
};

/** Turns a key into a label: 'zoomFactor' becomes 'Zoom factor'. */
export function labelOf(key: string): string {
  // The inspector calls a layer's `id` its name, so `name` needs another label.
  if (key === 'name') return 'Long name';
  const words = key
    .replace('color', 'colour')
    .replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`)
    .replace(/\b[xyz]\b/g, (axis) => axis.toUpperCase());
  return words[0].toUpperCase() + words.slice(1);
}

/** Other words that designers use for some options, so that the search finds those options too. */
const SEARCH_SYNONYMS: Record<string, string> = {
  factor: 'speed depth distance parallax scroll',
  velocity: 'speed wind scroll',
  tileVelocity: 'speed',
  fps: 'speed',
  offset: 'position',
  scale: 'size',
  opacity: 'alpha transparent',
  tint: 'colour color',
  wash: 'haze colour',
  haze: 'fog mist air',
  lit: 'light night glow',
};

export function fieldsMatching(fields: readonly Field[], search: string): Field[] {
  return fields.filter((field) =>
    `${field.key} ${labelOf(field.key)} ${field.help ?? ''} ${SEARCH_SYNONYMS[field.key] ?? ''}`
      .toLowerCase()
      .includes(search.trim().toLowerCase()),
  );
}

/** Converts a colour to '#rrggbb', the form that a colour input needs. */
export function cssColorOf(color: string | number): string {
  return `#${(typeof color === 'string' ? rgbOf(color) : color).toString(16).padStart(6, '0')}`;
}
