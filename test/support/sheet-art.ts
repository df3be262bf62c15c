import { PNG } from 'pngjs';

/** A picture whose `paint(x, y)` gives a colour inside `box`, which is x, y, width and height. All else is clear. */
const picture = (width, height, box, paint) => ({ width, height, box, paint });
const quarters = (x, y) => [x % 24 < 12 ? 255 : 0, y % 16 < 8 ? 255 : 60, 0];
const ridge = (x, y) => y >= 22 + Math.round(9 * Math.sin(x / 11) + x / 20) && [0, 160, 2 * x];

/** None has the magenta that lies between the frames of a sheet. */
const PICTURES = {
  'plain.png': picture(24, 16, [0, 0, 24, 16], quarters),
  'trimmed.png': picture(40, 30, [6, 10, 24, 16], quarters),
  'hill.png': picture(120, 60, [0, 12, 120, 48], ridge),
  'isle.png': picture(120, 60, [10, 14, 100, 40], ridge),
};

function pngOf(width, height, paint) {
  const image = new PNG({ width, height });
  for (let i = 0; i < width * height; i++) {
    const color = paint(i % width, Math.floor(i / width));
    if (color) image.data.set([...color, 255], 4 * i);
  }
  return PNG.sync.write(image);
}

const isIn = ([left, top, width, height], x, y) => x >= left && y >= top && x < left + width && y < top + height;

/** Packs the pictures side by side, and returns the sheet's entries by name and its image. */
function pack(rotated) {
  let x = 1;
  const places = Object.entries(PICTURES).map(([name, { width, height, box, paint }]) => {
    const [left, top, w, h] = box;
    const rect = [x, 1, ...(rotated ? [h, w] : [w, h])];
    x += rect[2] + 1;
    const entry = {
      frame: { x: rect[0], y: 1, w, h },
      rotated,
      trimmed: w < width || h < height,
      spriteSourceSize: { x: left, y: top, w, h },
      sourceSize: { w: width, h: height },
    };
    // A quarter turn clockwise takes the picture's top edge to the right.
    const at = (u, v) => (rotated ? paint(left + v, top + h - 1 - u) : paint(left + u, top + v));
    return { name, entry, rect, at };
  });
  const png = pngOf(x, 124, (u, v) => {
    const place = places.find(({ rect }) => isIn(rect, u, v));
    return place ? place.at(u - place.rect[0], v - 1) : [255, 0, 255];
  });
  return { frames: Object.fromEntries(places.map(({ name, entry }) => [name, entry])), png };
}

const [upright, turned] = [pack(false), pack(true)];
const listed = (frames) => Object.entries(frames).map(([filename, entry]) => ({ filename, ...entry }));
const sheet = (frames, meta) => JSON.stringify({ frames, meta }, null, 1);
const hash = sheet(upright.frames, { image: 'upright.png', scale: '1' });
const loose = ({ width, height, box, paint }) => pngOf(width, height, (x, y) => isIn(box, x, y) && paint(x, y));

/** Sheets of the same pictures, and those pictures as files under 1x/ and 2x/. Browser tests get it under /sheets/. */
export const SHEET_ART = {
  ...Object.fromEntries(
    Object.entries(PICTURES).flatMap(([name, one]) => [
      [`1x/${name}`, loose(one)],
      [`2x/${name.replace('.', '@2x.')}`, loose(one)],
    ]),
  ),
  'art/upright.png': upright.png,
  'art/turned.png': turned.png,
  'art/turned@2x.png': turned.png,
  'art/hash.json': hash,
  'art/list.json': Buffer.from(`\ufeff${sheet(listed(turned.frames), { image: 'turned.png' })}`, 'utf16le'),
  'art/scaled.json': sheet(upright.frames, { image: 'upright.png', scale: '2' }),
  'art/marked.json': sheet(turned.frames, { image: 'turned@2x.png' }),
  'art/other.json': sheet(
    { 'plain.png': { frame: { x: 0, y: 0, w: 200, h: 1 } }, nothing: { frame: { x: 0, y: 0, w: 0, h: 0 } } },
    { image: 'upright.png' },
  ),
  'art/cut.json': hash.slice(0, 300),
  'art/scene.json': '{ "version": 1, "layers": [] }',
  'art/outside.json': sheet({ wide: { frame: { x: 200, y: 0, w: 100, h: 8 } } }, { image: 'upright.png' }),
  'art/lonely.json': sheet(upright.frames, { image: 'absent.png' }),
};

/** Sheets that are refused, each with the error's code and a part of its message. */
export const BAD_SHEETS = [
  ['art/absent.json', 'load-failed', /the sheet "art\/absent.json" (did not load|was not found)/],
  ['art/cut.json', 'invalid-file', /in "art\/cut.json", line \d+: the JSON ends too early/],
  ['art/scene.json', 'invalid-file', /not a sprite sheet.*export it from TexturePacker or Aseprite/],
  ['art/upright.png', 'invalid-file', /is an image; name the JSON file/],
  ['art/outside.json', 'invalid-file', /"wide" reaches to 300, 8, outside the image "upright.png" of 273 x 124/],
  ['art/lonely.json', 'load-failed', /image ".*art\/absent.png" (did not load|is not in)/],
];

/** A scene that shows the pictures in every way. `nameOf` turns a frame's name into an image's. */
export function showcase(nameOf = (name) => name) {
  const [plain, trimmed, hill, isle] = Object.keys(PICTURES).map(nameOf);
  return [
    { image: plain, repeat: 'both' },
    { id: 'hill', image: hill, offset: { y: 200 } },
    { id: 'isle', image: isle, offset: { y: 100 } },
    { kind: 'strip', pieces: [trimmed, plain], gap: 9, on: 'hill' },
    { kind: 'strip', pieces: [{ image: hill, region: { x: 30, y: 20, width: 20, height: 30 } }], gap: 9, on: 'isle' },
    { kind: 'group', pieces: [{ frames: [hill, isle], fps: 1, x: 50, y: 20 }] },
  ];
}
