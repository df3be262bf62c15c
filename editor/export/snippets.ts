import type { Point } from 'bitecs-parallax';
import { nameOfPath } from '../../src/formats/reading/paths.js';

/* The code that Export gives the user to paste, and the exported page. */

export const ELEMENT_FILE = 'parallax-scene.min.js';
export const POSTER_FILE = 'poster.jpg';

const escaped = (text: string): string => text.replace(/[&<>"]/g, (char) => `&#${char.charCodeAt(0)};`);

/** The HTML that plays the exported scene, for a page in the same folder. */
export function tagOf({ x, y }: Point, mood: string | undefined, height: string): string {
  const attributes = [
    `src="scene.json" poster="${POSTER_FILE}" speed="${Number(x)}${y ? ` ${Number(y)}` : ''}"`,
    ...(mood === undefined ? [] : [`mood="${escaped(mood)}"`]),
    `style="height: ${height}"`,
  ];
  return `<script src="${ELEMENT_FILE}" defer></script>\n<parallax-scene ${attributes.join(' ')}></parallax-scene>`;
}

export function pageOf(title: string, travel: Point, mood: string | undefined): string {
  return `<!doctype html>
<html lang="en">
  <head>
    <meta charset="utf-8" />
    <meta name="viewport" content="width=device-width, initial-scale=1" />
    <title>${escaped(title.replace(/\.jsonc?$/i, ''))}</title>
    <link rel="icon" href="data:," />
    <style>
      body { margin: 0; background: #000; color: #fff; font: 1.5rem/3 sans-serif; text-align: center; overflow: hidden; }
    </style>
  </head>
  <body>
    <script>
      if (location.protocol === 'file:') document.body.append('Put this folder on a web server, or run "npx serve" in it.');
    </script>
    ${tagOf(travel, mood, '100dvh').replace('\n', '\n    ')}
  </body>
</html>
`;
}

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
    ...(mood === undefined ? [] : [`setMood(view.world, '${mood.replace(/['\\]/g, '\\$&')}');`]),
  ].join('\n');
}
