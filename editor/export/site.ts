import type { Point } from 'bitecs-parallax';
import { strToU8, type Zippable, zipSync } from 'fflate';
import { fileNameOf, imageNamesIn, pathOfName } from '../../common/image-names.js';
import { sheetNamesIn } from '../../common/sheet-files.js';
import { nameOfPath } from '../../src/formats/reading/paths.js';
import { Draft } from '../editing/draft.js';
import { type Sketch, screenOf } from '../editing/sketch.js';
import { withImagesRenamed, withSheetsRenamed } from '../editing/text-edits.js';
import type { LoadedImages } from '../images/loaded-images.js';
import { withResolutionOf } from '../images/resolution.js';
import { type StoredSheet, sheetTextWith, sheetWith } from '../images/sheets.js';
import { numbered, safePath } from '../images/store.js';
import { playerCode } from './player-code.js';

/**
 * The scene's text for use outside the editor: `$schema` points into node_modules, and the preview's `screen` is filled
 * in.
 */
export function portableText(sketch: Sketch): string {
  const draft = new Draft(
    sketch.text.replace('"../../scene.schema.json"', '"./node_modules/bitecs-parallax/scene.schema.json"'),
  );
  if (!draft.get(['screen']) && screenOf(sketch)) draft.set(['screen'], screenOf(sketch));
  return draft.text;
}

/** A string as code that is safe inside a script element. */
const literalOf = (text: string): string =>
  `'${text.replace(/[^\p{L}\d _-]/gu, (char) => `\\u{${char.codePointAt(0)?.toString(16)}}`)}'`;

/**
 * Sample code that loads the scene in a game.
 * @param file the scene's path in its project. `public/` is removed, because a site serves that folder at its root
 */
export function snippetOf({ x, y }: Point, mood: string | undefined, file = 'scene.json'): string {
  const url = nameOfPath(file.replace(/^public\//, '')).replaceAll("'", '%27');
  return [
    `import { setCamera${mood === undefined ? '' : ', setMood'} } from 'bitecs-parallax';`,
    "import { loadScene } from 'bitecs-parallax/formats';",
    "import { mountParallax } from 'bitecs-parallax/pixi';",
    '',
    '// `app` is your pixi Application, after its `init()`.',
    `const { scene } = await loadScene('${url}');`,
    'const view = await mountParallax(app, scene);',
    `setCamera(view.world, { velocity: { x: ${x}, y: ${y} } });`,
    ...(mood === undefined ? [] : [`setMood(view.world, ${literalOf(mood)});`]),
  ].join('\n');
}

function pageOf({ title, travel }: Sketch, mood: string | undefined): string {
  const heading = Object.assign(document.createElement('title'), {
    textContent: title.replace(/\.jsonc?$/i, ''),
  }).outerHTML;
  return `<!doctype html>
<html lang="en">
  <head>
    <meta charset="utf-8" />
    <meta name="viewport" content="width=device-width, initial-scale=1" />
    ${heading}
    <link rel="icon" href="data:," />
    <style>
      body { margin: 0; background: #000; color: #fff; font: 1.5rem/3 sans-serif; text-align: center; overflow: hidden; }
      canvas { display: block; }
    </style>
  </head>
  <body>
    <script>
      if (location.protocol === 'file:') document.body.append('Put this folder on a web server, or run "npx serve" in it.');
    </script>
    <script type="module">
      import { play } from './player.js';

      await play('scene.json', { x: ${Number(travel.x)}, y: ${Number(travel.y)} }${mood === undefined ? '' : `, ${literalOf(mood)}`});
    </script>
  </body>
</html>
`;
}

const isRemote = (name: string): boolean => /^(https?:)?\/\//i.test(name);

/** A zip that runs as it is on any static host: the page, the scene, its images and sheets, and the code. The page holds `mood`, if one is given. */
export async function zipSite(
  sketch: Sketch,
  images: Pick<LoadedImages, 'files' | 'sheets'>,
  mood?: string,
): Promise<Blob> {
  const listed = sheetNamesIn(sketch.text);
  const sheets: StoredSheet[] = [];
  for (const name of listed.filter((name) => !isRemote(name))) {
    const sheet = await images.sheets.read(name);
    if (!sheet) throw new Error(`The sprite sheet ${name} is missing; drop it here with its image.`);
    sheets.push(sheet);
  }
  const files: Zippable = {};
  // A frame beats a file of its name, so no file may get a frame's name.
  const taken = new Set(sheets.flatMap(({ frames }) => Array.from(frames.keys(), (name) => name.toLowerCase())));
  const freePath = (name: string): string => {
    const wanted = withResolutionOf(name, `images/${safePath(pathOfName(name).split(/[\\/]/).at(-1) ?? '')}`);
    let path = wanted;
    for (let n = 2; taken.has(path.toLowerCase()); n++) path = numbered(wanted, n);
    taken.add(path.toLowerCase());
    return path;
  };
  const copyImage = async (name: string): Promise<string> => {
    const file = await images.files.read(name);
    if (!file) throw new Error(`The image ${name} is missing; drop it here, or pick another.`);
    const path = freePath(name);
    files[path] = [new Uint8Array(await file.arrayBuffer()), { level: 0 }];
    return path;
  };
  const paths = new Map<string, string>();
  for (const sheet of sheets) {
    const [path, image] = [freePath(sheet.name), await copyImage(sheet.imageName)];
    files[path] = strToU8(sheetTextWith(fileNameOf(image), sheet));
    paths.set(sheet.name, path);
  }
  for (const name of imageNamesIn(sketch.text)) {
    const mayBeRemoteFrame = listed.some(isRemote) && !images.files.store.urlOf(name);
    if (!isRemote(name) && !sheetWith(name, sheets) && !mayBeRemoteFrame) paths.set(name, await copyImage(name));
  }
  const rename = (name: string): string => paths.get(name) ?? name;
  files['index.html'] = strToU8(pageOf(sketch, mood));
  files['scene.json'] = strToU8(withSheetsRenamed(withImagesRenamed(portableText(sketch), rename), rename));
  files['player.js'] = strToU8(await playerCode());
  return new Blob([zipSync(files)], { type: 'application/zip' });
}
