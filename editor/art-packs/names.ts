import { stemOf } from '../../common/image-names.js';
import type { ImageTraits } from './image-traits.js';

/* Reads what the names of a pack's files say. */

type Named = Pick<ImageTraits, 'name' | 'path'>;

/** Matches any of the words at the start of a word, so that "cloud" finds "clouds" and "sun" does not find "tsunami". */
const anyOf = (words: string): RegExp => new RegExp(`(?<!\\p{L})(${words.replaceAll(' ', '|')})`, 'u');

export const SKY = anyOf('sky skies ciel c[eé]u\\b himmel gradient');
const STARS = anyOf('star(?!t) nebula galax estrel étoile');
const ORBS = anyOf('sun(?!flower) moon planet sol\\b lun[ae]\\b');
const CLOUDS = anyOf('cloud nube nuve nuage wolke');
const FLIERS = anyOf('bird balloon');
const HILLS = anyOf('hill dune cliff city building town castle skyline');
export const GROUND = anyOf('ground floor road street\\b grass suelo ch[aã]o\\b');
export const BACKGROUND = anyOf('backg backdrop bg\\b fond fundo');
/** What a name adds to that of another image to say that it is another take on the same layer. */
export const ANOTHER_TAKE = /^(v \d+|alt|alternate|alternative|old) $/;
export const BUILT = anyOf('city cities town street shop sign\\b signs building urban cyberpunk neon');
export const NOT_A_LAYER = anyOf(
  'preview thumb screen\\W?shot mock\\W?up composit merged flattened complet combined example sample demo\\b ' +
    'full$ all$ flat$ cover$ banner logo promo advert coupon tile\\W?set sprite\\W?sheet atlas',
);

/** Things in the order in which they usually stand, from far to near. */
const THINGS = [
  SKY,
  STARS,
  ORBS,
  CLOUDS,
  FLIERS,
  anyOf('mount monta peak volcan'),
  HILLS,
  anyOf('tree forest wood pine [aá]rbol [aá]rvore'),
  anyOf('bush plant fence flower grass ground floor road platform suelo ch[aã]o\\b'),
];

/** Where to assume that a thing stands if its name says nothing: among the clouds, among the hills, or as ground. */
export const USUAL_DEPTH = { air: THINGS.indexOf(CLOUDS), land: THINGS.indexOf(HILLS), ground: THINGS.length - 1 };

/** Words for a place in depth, from far to near. */
const PLACES: [RegExp, number][] = [
  [anyOf('far(?!m) furth distan'), -1],
  [anyOf('back bg\\b rear behind fond fundo'), -0.7],
  [anyOf('mid mg\\b'), -0.01],
  [anyOf('near close'), 0.7],
  [anyOf('fore(?!st) front fg\\b frente'), 1],
];

/** A run of letters, a size such as "1920 x 1080", or a number. A capital after a small letter starts a new word. */
const TOKEN = /\d{3,} ?x ?\d{3,}|\d+|\p{Lu}+(?!\p{Ll})|\p{Lu}?[\p{Ll}\p{Lo}\p{M}]+/gu;

/** The dropped file's own name is the better one, because the store numbers a name that is taken. */
export const stemOfImage = ({ name, path }: Named): string => stemOf(path ?? name);
export const folderOf = ({ path = '' }: Named): string => path.slice(0, path.lastIndexOf('/') + 1);
export const wordsOf = (text: string): string[] => (text.match(TOKEN) ?? []).map((word) => word.toLowerCase());
export const says = (text: string, pattern: RegExp): boolean =>
  pattern.test(
    wordsOf(text)
      .join(' ')
      .replace(/(back|fore|middle|mid) ground/g, '$1ground'),
  );

/** Each image's name without the words that all of them start or end with. */
export function labelsOf(images: readonly Named[]): string[] {
  const stems = images.map(stemOfImage);
  const tokens = stems.map((stem) => [...stem.matchAll(TOKEN)]);
  const isShared = (n: number): boolean =>
    tokens.every((own) => own.at(n) && own.at(n)?.[0].toLowerCase() === tokens[0].at(n)?.[0].toLowerCase());
  const spare = images.length > 1 ? Math.min(...tokens.map((own) => own.length)) - 1 : 0;
  let [before, after] = [0, 0];
  while (before < spare && isShared(before)) before++;
  while (before + after < spare && isShared(-1 - after)) after++;
  return stems.map((stem, n) => {
    const [first, last] = [tokens[n][before], tokens[n].at(-1 - after)];
    return stem.slice(before > 0 ? first.index : 0, after > 0 && last ? last.index + last[0].length : undefined);
  });
}

/** Where the thing that a label names usually stands: 0 for the sky, and 1 more for each step nearer. */
export function thingDepthOf(label: string): number | undefined {
  // The nearest thing wins, so that "sky clouds" are clouds.
  const depth = THINGS.findLastIndex((thing) => says(label, thing));
  return depth < 0 ? undefined : depth;
}

/** What words such as "far" and "front" say, from -1 for the farthest to 1 for the nearest. 0 if there are none. */
export function placeOf(label: string): number {
  return PLACES.reduce((sum, [word, place]) => sum + (says(label, word) ? place : 0), 0);
}

/** Whether a label names something that is in the sky, and nothing that is on land. */
export function namesAirborne(label: string): boolean {
  const depth = thingDepthOf(label);
  return depth === undefined ? /flake/i.test(label) : depth > 0 && depth <= THINGS.indexOf(FLIERS);
}

export const namesClouds = (label: string): boolean => says(label, CLOUDS);

/** Whether a label names a star, sun, moon or planet, and nothing nearer. */
export const namesHeavenly = (label: string): boolean => [STARS, ORBS].includes(THINGS[thingDepthOf(label) ?? 0]);

const isNumber = (word: string): boolean => /^\d+$/.test(word);

/** Numbers as they are spelled out, from 1 up. */
const SPELLED = ['one first', 'two second', 'three third', 'four fourth', 'five fifth', 'six sixth', 'seven seventh'];
const inDigits = (word: string): string =>
  String(SPELLED.findIndex((forms) => forms.split(' ').includes(word)) + 1 || word);

/** One numbered image of a sequence. `index` is its place in the list of labels. */
export interface Numbered {
  index: number;
  number: number;
}

/**
 * The sequences that numbers make. Labels that are alike up to their first number form one, as "rocks_1" and "rocks_2"
 * do. So do all the labels if each has a number of its own, as in "sky1", "hills2" and "trees3".
 */
export function sequencesIn(labels: readonly string[]): Numbered[][] {
  const numbered = labels.flatMap((label, index) => {
    const words = wordsOf(label).map(inDigits);
    const at = words.findIndex(isNumber);
    return at < 0 ? [] : [{ index, numbers: words.filter(isNumber).map(Number), head: words.slice(0, at).join() }];
  });
  const isOneSequence = new Set(numbered.map(({ numbers }) => numbers[0])).size === labels.length;
  return groupsOf(numbered, ({ head }) => isOneSequence || head)
    .map((group) => {
      // A first number that they all share is the pack's own, as in "forest_2_1".
      const at = Number(group.every(({ numbers }) => numbers[0] === group[0].numbers[0]));
      return group.flatMap(({ index, numbers }) => (at < numbers.length ? [{ index, number: numbers[at] }] : []));
    })
    .filter((sequence) => sequence.length > 1);
}

export function groupsOf<T>(items: readonly T[], keyOf: (item: T) => unknown): T[][] {
  const keys = items.map(keyOf);
  return [...new Set(keys)].map((key) => items.filter((_, n) => keys[n] === key));
}
