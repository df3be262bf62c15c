import { couldBeSky, frameOf, hangs, isAirborne } from './backdrops.js';
import { CLEAR, type ImageTraits, SOLID } from './image-traits.js';
import { labelsOf, namesAirborne, placeOf, sequencesIn, thingDepthOf, USUAL_DEPTH } from './names.js';
import {
  ALL_HIDDEN,
  fittedViewOf,
  hasDetailAt,
  hiddenShare,
  hiddenShareOf,
  matches,
  meanOver,
  outlineOf,
  SAMPLES,
  type View,
  viewOf,
} from './views.js';

/*
 * Orders backdrops by depth. For each pair, every clue votes from -1 to 1 on which of the two is behind. The votes are
 * weighted and summed, and the order is the one that goes against the least evidence. The weights from `place`
 * to `haze` are rounded from a logistic regression on pairs of layers, as docs/art-packs.md describes.
 */

const WEIGHTS = {
  /** An opaque sky would hide anything behind it. */
  sky: 1000,
  /** Where two layers overlap, the preview shows which is in front. */
  preview: 40,
  /** Numbers give the sequence, and the other clues give its direction. */
  numbers: 12,
  /** Words such as "far" and "front". */
  place: 4.3,
  /** Mountains are behind trees. */
  thing: 3,
  /** Nobody paints a layer that another hides completely. */
  cover: 1.4,
  /** Nobody draws an outline only to hide it, though things in the sky drift over one another. */
  outline: 3.8,
  /** What reaches lower in the picture is nearer, unless both are in the sky. */
  foot: 1.2,
  /** What is near is darker. */
  darkness: 0.9,
  /** What is near has more detail. */
  detail: 1.1,
  /** What is far is closer to the sky's colour. */
  haze: 0.7,
  /** Most packs count from the back. */
  counting: 0.5,
};

/** The difference in each measure at which its vote is about three quarters of a full one. */
const CLEAR_DIFFERENCE = { place: 0.7, thing: 1.5, foot: 0.1, darkness: 0.03, detail: 0.2, haze: 0.12 };
/** The hidden share is raised to this power, because layers overlap in part all the time. */
const COVER_POWER = 6;
/** Images of unequal heights were cropped and may belong higher up, so their positions count only this much. */
const CROPPED_TRUST = 0.4;
/** The trust in a thing's depth if its name says nothing, or says cloud of what looks like land. */
const UNNAMED_TRUST = 0.5;
/** The trust in a word such as "far" if the other name has none. It is less still between unlike things. */
const LONE_PLACE_TRUST = 0.5;
const UNLIKE_PLACE_TRUST = 0.15;
/** A preview's vote is half a full one when this many samples agree. */
const PREVIEW_SAMPLES = 2;
/** A layer is far wider than another from this ratio on. */
const WIDER = 2;
/** The order is unsure if two neighbours overlap by this share and have less evidence than this between them. */
const OVERLAP = 0.05;
const SURE_EVIDENCE = 1.5;

type Measure = keyof typeof CLEAR_DIFFERENCE;

/** A backdrop, with measures that each grow towards the front. A measure is undefined if nothing gives it. */
interface Candidate extends Record<Measure, number | undefined> {
  image: ImageTraits;
  view: View;
  outline: number[];
  /** Whether its name says what it shows. */
  isNamed: boolean;
  isInSky: boolean;
}

export interface DepthOrder {
  backToFront: ImageTraits[];
  isSure: boolean;
}

/** @param preview a flattened picture of the backdrops */
export function depthOrderOf(images: readonly ImageTraits[], preview?: ImageTraits): DepthOrder {
  if (images.length < 2) return { backToFront: [...images], isSure: true };
  const { height, width } = frameOf(images);
  const frame = { height, width: preview ? (preview.width * height) / preview.height : width };
  const labels = labelsOf(images);
  const views = images.map((image, n) =>
    couldBeSky(image)
      ? fittedViewOf(image, frame)
      : viewOf(image, frame, 1, hangs(image, labels[n]) ? height - image.height : 0),
  );
  const sky = views[images.findIndex(couldBeSky)];
  const candidates = images.map((image, n) => candidateOf(image, labels[n], views[n], sky));
  const flattened = preview && fittedViewOf(preview, frame);
  // `evidence[a][b]` is how strongly image a belongs behind image b.
  const evidence = images.map(() => images.map(() => 0));
  const add = (a: number, b: number, amount: number): void => {
    evidence[a][b] += amount;
    evidence[b][a] -= amount;
  };
  candidates.forEach((a, n) => {
    for (let m = 0; m < n; m++) add(n, m, evidenceOf(a, candidates[m], flattened));
  });

  let isSure = true;
  for (const sequence of sequencesIn(labels)) {
    const pairs = sequence.flatMap((a) => sequence.filter((b) => a.number < b.number).map((b) => [a.index, b.index]));
    const rising = pairs.reduce((sum, [a, b]) => sum + evidence[a][b] + WEIGHTS.counting, 0);
    // Numbers with the sky in their midst tell the order in which the layers were painted, and not their depth.
    const cutOutPairs = pairs.filter(([a, b]) => couldBeSky(images[a]) !== couldBeSky(images[b]));
    const isAmid = (n: number): boolean => cutOutPairs.some(([a]) => a === n) && cutOutPairs.some(([, b]) => b === n);
    if (sequence.some(({ index }) => couldBeSky(images[index]) && isAmid(index))) continue;
    const matters = pairs.some(([a, b]) => overlap(views[a], views[b]));
    if (matters && Math.abs(rising) < SURE_EVIDENCE * pairs.length) isSure = false;
    for (const [a, b] of pairs) add(a, b, rising < 0 ? -WEIGHTS.numbers : WEIGHTS.numbers);
  }

  const order = bestOrder(evidence);
  const isDoubtful = (a: number, b: number): boolean => evidence[a][b] < SURE_EVIDENCE && overlap(views[a], views[b]);
  isSure &&= !order.some((a, rank) => rank + 1 < order.length && isDoubtful(a, order[rank + 1]));
  return { backToFront: order.map((n) => images[n]), isSure };
}

const overlap = (a: View, b: View): boolean => Math.max(hiddenShare(a, [b]), hiddenShare(b, [a])) > OVERLAP;
const brightnessAt = (view: View, n: number): number => (view[4 * n] + view[4 * n + 1] + view[4 * n + 2]) / (3 * 255);

/** How far apart two views' colours are at a sample, from 0 to 1. */
function distanceAt(a: View, b: View, n: number): number {
  return (
    Math.hypot(a[4 * n] - b[4 * n], a[4 * n + 1] - b[4 * n + 1], a[4 * n + 2] - b[4 * n + 2]) / (255 * Math.sqrt(3))
  );
}

function candidateOf(image: ImageTraits, label: string, view: View, sky: View | undefined): Candidate {
  const darkness = 1 - meanOver(view, (n) => brightnessAt(view, n));
  const isInSky = isAirborne(image, label);
  return {
    image,
    view,
    outline: outlineOf(view),
    isInSky,
    place: placeOf(label),
    thing: thingDepthOf(label) ?? USUAL_DEPTH[isInSky ? 'air' : image.isOpaque ? 'ground' : 'land'],
    isNamed: thingDepthOf(label) !== undefined && namesAirborne(label) === isInSky,
    foot: 1 - image.showsFrom / image.height,
    detail: meanOver(view, (n) => Number(hasDetailAt(view, n))),
    // Clouds and moons differ from the sky at any distance. With no sky to compare with, assume a bright one.
    darkness: isInSky ? undefined : darkness,
    haze: isInSky ? undefined : sky ? meanOver(view, (n) => distanceAt(view, sky, n)) : darkness,
  };
}

/** How strongly `a` belongs behind `b`, from all the clues but numbers. Negative if it belongs in front. */
function evidenceOf(a: Candidate, b: Candidate, preview: View | undefined): number {
  const skies = Number(couldBeSky(a.image)) - Number(couldBeSky(b.image));
  if (skies !== 0) return WEIGHTS.sky * skies;
  const vote = (measure: Measure): number => {
    const [from, to] = [a[measure], b[measure]];
    if (from === undefined || to === undefined) return 0;
    return WEIGHTS[measure] * Math.tanh((to - from) / CLEAR_DIFFERENCE[measure]);
  };
  const [hiddenA, hiddenB] = [hiddenShare(a.view, [b.view]), hiddenShare(b.view, [a.view])];
  const cover = hiddenB ** COVER_POWER - hiddenA ** COVER_POWER;
  const outline = hiddenShareOf(b.outline, a.view) - hiddenShareOf(a.outline, b.view);
  // A layer that is far wider than another may have been scrolled, so the preview need not line up with both.
  const linesUp = Math.max(a.image.width, b.image.width) < WIDER * Math.min(a.image.width, b.image.width);
  const seen = preview && linesUp ? previewVote(a.view, b.view, preview) : 0;
  // If the preview's order would hide a layer altogether, that layer was just left out of the preview.
  const isLeftOut = (seen > 0 ? hiddenA : hiddenB) > ALL_HIDDEN;
  const trust = a.image.height === b.image.height ? 1 : CROPPED_TRUST;
  const areUnlike = a.thing !== b.thing && ((a.isNamed && b.isNamed) || a.isInSky !== b.isInSky);
  const placeTrust = a.place && b.place ? 1 : areUnlike ? UNLIKE_PLACE_TRUST : LONE_PLACE_TRUST;
  return (
    (isLeftOut ? 0 : WEIGHTS.preview * seen) +
    trust * (WEIGHTS.cover * cover + (a.isInSky && b.isInSky ? 0 : WEIGHTS.outline * outline + vote('foot'))) +
    placeTrust * vote('place') +
    (a.isNamed && b.isNamed ? 1 : UNNAMED_TRUST) * vote('thing') +
    vote('haze') +
    vote('darkness') +
    vote('detail')
  );
}

/** Near 1 if the preview shows `b` over `a` wherever they overlap, and near -1 if it shows `a` over `b`. */
function previewVote(a: View, b: View, preview: View): number {
  let [sum, count] = [0, 0];
  for (let n = 0; n < SAMPLES; n++) {
    const [alphaA, alphaB] = [a[4 * n + 3], b[4 * n + 3]];
    if (Math.min(alphaA, alphaB) <= CLEAR || Math.max(alphaA, alphaB) <= SOLID) continue;
    const vote = Number(matches(preview, n, b, a)) - Number(matches(preview, n, a, b));
    sum += vote;
    count += Math.abs(vote);
  }
  return sum / (count + PREVIEW_SAMPLES);
}

/** Sorts by each image's total evidence, and then moves one image at a time for as long as that improves the order. */
function bestOrder(evidence: readonly number[][]): number[] {
  const totals = evidence.map((row) => row.reduce((sum, amount) => sum + amount, 0));
  let order = evidence.map((_, n) => n).sort((a, b) => totals[b] - totals[a]);
  for (let hasMoved = true; hasMoved; ) {
    hasMoved = false;
    for (const moved of [...order]) {
      const rest = order.filter((n) => n !== moved);
      // What it gains at each rank, compared with being at the very back.
      const gains = [0];
      for (const passed of rest) gains.push(gains[gains.length - 1] + evidence[passed][moved]);
      const best = gains.indexOf(Math.max(...gains));
      if (gains[best] - gains[order.indexOf(moved)] < 1e-6) continue;
      order = rest.toSpliced(best, 0, moved);
      hasMoved = true;
    }
  }
  return order;
}
