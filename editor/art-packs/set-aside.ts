import { couldBeSky, frameOf } from './backdrops.js';
import { type ImageTraits, SOLID } from './image-traits.js';
import {
  ANOTHER_TAKE,
  folderOf,
  groupsOf,
  labelsOf,
  NOT_A_LAYER,
  SKY,
  says,
  sequencesIn,
  stemOfImage,
  wordsOf,
} from './names.js';
import { ALL_HIDDEN, fittedViewOf, hiddenShare, matches, meanOver, SAMPLES, type View, viewOf } from './views.js';

/* Finds the dropped images that are not layers of the picture: other backgrounds, previews, adverts and variants. */

/** A whole background has a sky and at least this many cut-outs, which are images with clear parts. */
const LEAST_CUT_OUTS = 2;
/** An opaque image that repeats this share of the cut-outs' pixels is a preview of them. */
const SURE_LIKENESS = 0.95;
/** So is one that repeats this much more of them than another opaque image does. */
const LIKENESS_OVER_SKY = 0.3;
/** A cut-out that has the joint shape of the others is a preview of them if it repeats this share of their pixels. */
const SUM_LIKENESS = 0.75;
/** A share of the samples that is too small to prove anything. */
const TRACE = 0.01;
/** A sky may share colours with a far layer or two, but not with this many. */
const LEAST_LENDERS = 3;
/** A cut-out is missing from a preview that differs from this share of its pixels. */
const MISSING = 0.9;

const cutOutsOf = (images: readonly ImageTraits[]): ImageTraits[] => images.filter(({ isOpaque }) => !isOpaque);
const isBelow = (folder: string, above: string): boolean => folder !== above && folder.startsWith(above);

/** The share of an image's samples that differ from the one before. */
function detailOf({ samples }: ImageTraits): number {
  const next = samples.subarray(4);
  return meanOver(samples, (n) => Number(n + 1 < SAMPLES && !matches(next, n, samples)));
}

/**
 * If the backdrops make several whole backgrounds, in different folders, at different sizes or under different names,
 * returns those that are not part of the fullest one.
 */
export function otherBackgrounds(backdrops: readonly ImageTraits[]): ImageTraits[] {
  const firstWordIn = (images: readonly ImageTraits[]): ((image: ImageTraits) => unknown) => {
    const labels = labelsOf(images);
    return (image) => wordsOf(labels[images.indexOf(image)])[0];
  };
  const isWhole = (group: ImageTraits[]): boolean =>
    group.some(({ isOpaque }) => isOpaque) && cutOutsOf(group).length >= LEAST_CUT_OUTS;
  let kept = backdrops;
  for (const keyIn of [() => folderOf, () => (image: ImageTraits) => image.height, firstWordIn]) {
    const [chosen, another] = groupsOf(kept, keyIn(kept))
      .filter(isWhole)
      .sort((a, b) => cutOutsOf(b).length - cutOutsOf(a).length || b[0].width / b[0].height - a[0].width / a[0].height);
    // What lies in a folder above the layers may be their preview.
    if (another) kept = kept.filter((image) => chosen.includes(image) || isBelow(folderOf(chosen[0]), folderOf(image)));
  }
  return backdrops.filter((image) => !kept.includes(image));
}

/** The images whose pixels show them to be the cut-outs flattened, the most faithful first. */
export function previewsAmong(backdrops: readonly ImageTraits[]): ImageTraits[] {
  const skyless = cutOutsOf(backdrops).filter((image, _, all) =>
    isSumOf(
      image,
      all.filter((other) => other !== image),
    ),
  );
  const cutOuts = cutOutsOf(backdrops).filter((image) => !skyless.includes(image));
  const opaque = backdrops.filter(({ isOpaque }) => isOpaque);
  if (cutOuts.length === 0) return [];
  const likeness = new Map(opaque.map((image) => [image, likenessOf(image, cutOuts)]));
  const least = Math.min(...likeness.values());
  return [...likeness]
    .filter(([, own]) => own > least + LIKENESS_OVER_SKY || (own > SURE_LIKENESS && cutOuts.length >= LEAST_CUT_OUTS))
    .sort((a, b) => b[1] - a[1])
    .map(([image]) => image)
    .concat(skyless);
}

/** Whether a cut-out is the others flattened without their sky: it has their joint shape, and their colours. */
function isSumOf(image: ImageTraits, others: readonly ImageTraits[]): boolean {
  const parts = others.filter(({ width, height }) => width === image.width && height === image.height);
  const views = parts.map(({ samples }) => samples);
  return (
    parts.length >= LEAST_CUT_OUTS &&
    views.every((view) => hiddenShare(view, [image.samples]) > ALL_HIDDEN) &&
    hiddenShare(image.samples, views) > ALL_HIDDEN &&
    likenessOf(image, parts) > SUM_LIKENESS
  );
}

/**
 * Whether an opaque image of another size is a crop or a screenshot of the cut-outs. Its pixels do not line up with
 * theirs, but it is mostly made of their colours, and several of them lend it colours that no other has.
 */
function isExcerptOf(picture: ImageTraits, cutOuts: readonly ImageTraits[]): boolean {
  if (!picture.isOpaque || cutOuts.some(({ width }) => width === picture.width)) return false;
  const colorsOf = ({ samples }: ImageTraits): number[] => [...new Uint32Array(samples.slice().buffer)];
  const palettes = cutOuts.map((image) => new Set(colorsOf(image)));
  const lenders = colorsOf(picture)
    .map((color) => palettes.filter((palette) => palette.has(color)))
    .filter(({ length }) => length > 0);
  const isSeen = (palette: Set<number>): boolean =>
    lenders.filter(([first, second]) => first === palette && !second).length > TRACE * SAMPLES;
  return lenders.length > SAMPLES / 2 && palettes.filter(isSeen).length >= LEAST_LENDERS;
}

/** The picture and the cut-outs as views of one frame, which has the picture's shape. */
function viewsOf(picture: ImageTraits, cutOuts: readonly ImageTraits[]): { whole: View; views: View[] } {
  const { height } = frameOf(cutOuts);
  const frame = { width: (picture.width * height) / picture.height, height };
  return { whole: fittedViewOf(picture, frame), views: cutOuts.map((image) => viewOf(image, frame)) };
}

/**
 * Of the places where any of the cut-outs is solid, the share where the picture has the colour of one of them. 0 if all
 * the likeness is to one cut-out of several, or if the picture is plain, because far layers often have the sky's colour.
 */
function likenessOf(picture: ImageTraits, cutOuts: readonly ImageTraits[]): number {
  if (detailOf(picture) < TRACE) return 0;
  const { whole, views } = viewsOf(picture, cutOuts);
  const sole = views.map(() => 0);
  let [covered, alike] = [0, 0];
  for (let n = 0; n < SAMPLES; n++) {
    const solid = views.filter((view) => view[4 * n + 3] > SOLID);
    const seen = solid.filter((view) => matches(whole, n, view));
    covered += Number(solid.length > 0);
    alike += Number(seen.length > 0);
    if (seen.length === 1) sole[views.indexOf(seen[0])]++;
  }
  const shown = sole.filter((count) => count > TRACE * covered).length;
  return shown >= Math.min(LEAST_CUT_OUTS, cutOuts.length) ? alike / covered : 0;
}

/** The images whose name, colours, folder or absence from the preview shows them to be adverts, sprite sheets and the like. */
export function extrasAmong(
  images: readonly ImageTraits[],
  backdrops: readonly ImageTraits[],
  preview: ImageTraits | undefined,
): ImageTraits[] {
  const labels = labelsOf(images);
  const numbered = sequencesIn(labels)
    .filter(({ length }) => length > images.length / 2)
    .flatMap((sequence) => sequence.map(({ index }) => images[index]));
  // A cut-out that is numbered along with the layers is one of them, whatever it is called.
  const isNamed = (image: ImageTraits, n: number): boolean =>
    says(labels[n], NOT_A_LAYER) && (image.isOpaque || !numbered.includes(image));
  const sheets = images.filter(
    (image, n) =>
      isNamed(image, n) ||
      isStackOf(images, image) ||
      (backdrops.includes(image) && isExcerptOf(image, cutOutsOf(backdrops))),
  );
  const rest = backdrops.filter((image) => !sheets.includes(image));
  if (rest.length === 0) return [];
  const [main] = groupsOf(rest, folderOf).sort((a, b) => b.length - a.length);
  const isWhole = main.some(couldBeSky) && cutOutsOf(main).length >= LEAST_CUT_OUTS;
  const above = rest.filter((image) => isWhole && isBelow(folderOf(main[0]), folderOf(image)));
  const sequence = sequencesIn(labelsOf(rest)).find(({ length }) => length > rest.length / 2);
  const isStray = (image: ImageTraits, n: number): boolean =>
    Boolean(
      preview &&
        sequence?.every(({ index }) => index !== n) &&
        !image.isOpaque &&
        isMissingFrom(preview, image, cutOutsOf(rest)),
    );
  return [...new Set([...sheets, ...above, ...rest.filter(isStray)])];
}

/** Whether the sheet is just the size of three or more of the images, laid out one below another. */
function isStackOf(images: readonly ImageTraits[], sheet: ImageTraits): boolean {
  const alike = images.filter((image) => image !== sheet && image.width === sheet.width);
  const height = alike.reduce((sum, image) => sum + image.height, 0);
  return alike.length > LEAST_CUT_OUTS && !sheet.isOpaque && height === sheet.height;
}

/** Whether the preview lacks the image even where no other cut-out could be hiding it. */
function isMissingFrom(preview: ImageTraits, image: ImageTraits, cutOuts: readonly ImageTraits[]): boolean {
  const { whole, views } = viewsOf(preview, cutOuts);
  const own = views[cutOuts.indexOf(image)];
  const isBare = (n: number): boolean => views.every((view) => view[4 * n + 3] > SOLID === (view === own));
  const bare = meanOver(own, (n) => Number(isBare(n)));
  return bare > TRACE && meanOver(own, (n) => Number(isBare(n) && !matches(whole, n, own))) > MISSING * bare;
}

/** The backdrops that repeat another: a recoloured copy such as "hills_night" beside "hills", or a second sky. */
export function variantsAmong(backdrops: readonly ImageTraits[]): ImageTraits[] {
  const isCopyOf = (copy: ImageTraits, image: ImageTraits): boolean => {
    const [own, other] = [copy, image].map((one) => `${wordsOf(stemOfImage(one)).join(' ')} `);
    if (own.startsWith(other) && ANOTHER_TAKE.test(own.slice(other.length))) return true;
    return (
      (own === other ? backdrops.indexOf(image) < backdrops.indexOf(copy) : own.startsWith(other)) &&
      hiddenShare(copy.samples, [image.samples]) > ALL_HIDDEN &&
      hiddenShare(image.samples, [copy.samples]) > ALL_HIDDEN
    );
  };
  const cutOuts = cutOutsOf(backdrops);
  const copies = cutOuts.filter((copy) => cutOuts.some((image) => isCopyOf(copy, image)));
  return [...copies, ...spareSkiesAmong(backdrops)];
}

function spareSkiesAmong(backdrops: readonly ImageTraits[]): ImageTraits[] {
  const skies = backdrops.filter(couldBeSky);
  if (skies.length < 2) return [];
  // Opaque images that open or close the sequence of the layers are layers too, such as a sky over a backing colour.
  const sequence = sequencesIn(labelsOf(backdrops)).find(({ length }) => length === backdrops.length) ?? [];
  const sorted = sequence.toSorted((a, b) => a.number - b.number).map(({ index }) => backdrops[index]);
  const isRun = (run: ImageTraits[]): boolean => skies.every((sky) => run.includes(sky));
  if (skies.length < sorted.length / 2 && (isRun(sorted.slice(0, skies.length)) || isRun(sorted.slice(-skies.length))))
    return [];
  const { height } = frameOf(backdrops);
  const merit = (image: ImageTraits): number =>
    2 * Number(image.height === height) + Number(says(stemOfImage(image), SKY));
  // A sky is plainer than a picture of the whole scene.
  return skies.sort((a, b) => merit(b) - merit(a) || detailOf(a) - detailOf(b)).slice(1);
}
