import type { LayerKind } from '../editing/layers.js';
import type { Field } from './value-specs.js';

/* The order of the inspector's options. An option that is not listed here still gets a control. */

/** What a designer changes most, which is always in view. A key with "?" is there only while it has a value. */
const LAYER_BASICS: Record<LayerKind, string> = {
  tile: 'image factor opacity gradient? noise? tint scale offset',
  strip: 'on factor opacity tint gap density offset',
  scatter: 'factor opacity tint spacing density offset',
  group: 'on? factor opacity tint offset',
  grid: 'factor opacity tint cells spacing offset',
  emitter: 'on? factor opacity tint period lifetime offset',
  weather: 'factor opacity tint density spacing velocity',
  terrain: 'image factor opacity shape height gradient? wavelength offset',
  water: 'color factor opacity reflect offset',
};
const PIECE_BASICS = 'image scale';

const LAYER_SECTIONS: Record<string, string> = {
  Look: 'opacity tint haze lit wash blur grayscale blend pixelArt visible',
  'Place and motion': 'factor offset velocity align tileVelocity timeScale zone',
  'Animation and cropping': 'frames fps loop regions region cell',
  'Camera and world': 'zoomFactor rotationFactor origin limits bounds stopAtEnds zIndex drift tileDrift age',
  Notes: 'name description',
};

const PIECE_SECTIONS: Record<string, string> = {
  "The piece's size and turn": 'width height scaleX scaleY anchor rotation pivot pivotOffset scaleAbout',
  "The piece's look": 'opacity tint blend zIndex gradient noise',
  "The piece's animation": 'wave frames fps loop regions region cell',
};

export interface Layout {
  basics: Field[];
  sections: [title: string, fields: Field[]][];
}

/** Options that come early in the schema but are usually tuned last, so they are listed last. */
function isLate({ key, spec }: Field): boolean {
  return key === 'seed' || (key === 'period' && spec.type === 'pair');
}

/** @param other the title of the first section, which takes the options that no list names */
function layoutOf(fields: readonly Field[], basicKeys: string, named: Record<string, string>, other: string): Layout {
  let rest = fields;
  const take = (keys: string): Field[] => {
    const taken = keys.split(' ').flatMap((key) => rest.filter((field) => field.key === key));
    rest = rest.filter((field) => !taken.includes(field));
    return taken;
  };
  const basics = take(basicKeys);
  const sections: Layout['sections'] = Object.entries(named).map(([title, keys]) => [title, take(keys)]);
  sections.unshift([other, rest.toSorted((a, b) => Number(isLate(a)) - Number(isLate(b)))]);
  return { basics, sections: sections.filter(([, own]) => own.length > 0) };
}

export function layerLayoutOf(fields: readonly Field[], kind: LayerKind, layer: object): Layout {
  const basics = LAYER_BASICS[kind].replace(/(\w+)\?/g, (_, key: string) => (key in layer ? key : ''));
  return layoutOf(fields, basics, LAYER_SECTIONS, `More of the ${kind}`);
}

export function pieceLayoutOf(fields: readonly Field[]): Layout {
  return layoutOf(fields, PIECE_BASICS, PIECE_SECTIONS, "The piece's place");
}
