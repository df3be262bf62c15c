import { type Field, fieldsIn } from './value-specs.js';

/* What the inspector calls the options, and how its search finds them. */

const LABELS: Record<string, string | undefined> = {
  // The inspector calls a layer's `id` its name, so `name` needs another label.
  name: 'Long name',
  factor: 'Depth factor',
  on: 'Stands on',
  fps: 'Frames a second',
  cycle: 'Day cycle',
};

/** Turns a key into a label: 'zoomFactor' becomes 'Zoom factor'. */
export function labelOf(key: string): string {
  const words = key
    .replace('color', 'colour')
    .replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`)
    .replace(/\b[xyz]\b/g, (axis) => axis.toUpperCase());
  return LABELS[key] ?? words[0].toUpperCase() + words.slice(1);
}

/** An option's help, in the units that the inspector shows. */
export function helpOf({ help = '' }: Field): string {
  return help.replaceAll('`', '').replaceAll('radians', 'degrees').replaceAll('Radians', 'Degrees');
}

/** Words that designers use, each with the options that they mean by it. */
const SYNONYMS: Record<string, string> = {
  'distance parallax': 'factor',
  'speed scroll': 'factor velocity tileVelocity fps timeScale',
  'wind move': 'velocity',
  'position place move up down left right': 'offset x y align',
  'size bigger smaller resize': 'scale fit width height',
  'alpha transparent transparency fade': 'opacity',
  'colour color': 'tint wash gradient grayscale',
  'fog mist air atmosphere': 'haze wash',
  'light night glow dark brightness shadow': 'lit tint blend',
  'biome area region level': 'zone',
  'animation animate animated sprite sheet': 'frames regions cell fps loop wave',
  'sway wobble bob twinkle': 'wave ripple',
  'rotate rotation angle turn tilt spin': 'rotation spin orient rotationFactor',
  'amount how many more fewer': 'density spacing gap count',
  'random variety': 'seed jitter order',
  'tile loop endless seam': 'repeat mirror period',
  'picture texture sprite art': 'image',
  'floor road perspective': 'rows',
  'reflection mirror': 'reflect',
  'focus soft': 'blur',
};

function wordsOf(field: Field): string {
  const synonyms = Object.keys(SYNONYMS).filter((words) => SYNONYMS[words].split(' ').includes(field.key));
  const inner = fieldsIn(field.spec).map(({ key }) => key);
  return [field.key, labelOf(field.key), helpOf(field), ...synonyms, ...inner].join(' ').toLowerCase();
}

/** The options whose name, help or synonyms have all the words of a search. */
export function fieldsMatching(fields: readonly Field[], search: string): Field[] {
  const words = search.toLowerCase().split(/\s+/);
  return fields.filter((field) => words.every((word) => wordsOf(field).includes(word)));
}
