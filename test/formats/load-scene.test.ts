import { createServer } from 'node:http';
import { loadScene } from 'bitecs-parallax/formats';
import { afterEach, expect, it, onTestFinished } from 'vitest';
import { SHEET_ART } from '../support/sheet-art.js';
import { DEVKIT, LIST, SCENE, TMJ, TMX, TSCN } from './files.js';

const servers = [];
afterEach(() => {
  for (const server of servers.splice(0)) server.close().closeAllConnections();
});

/** Serves texts, or answers by a function, on the loopback address. Like a single-page app, it has a page for all else. */
async function serve(files) {
  const asked = [];
  const server = createServer((request, response) => {
    const path = decodeURIComponent(request.url.split('?')[0]);
    const file = files[path];
    asked.push(path);
    if (typeof file === 'function') file(response);
    else response.writeHead(200, { 'content-type': file ? 'text/plain' : 'text/html' }).end(file ?? '<!doctype html>');
  });
  servers.push(server);
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  return { url: `http://127.0.0.1:${server.address().port}`, asked };
}

const redirect = (location) => (response) => response.writeHead(302, { location }).end();
const mapUsing = (...sources) =>
  `<map width="2" height="1" tilewidth="8" tileheight="8">${sources.map((source, n) => `<tileset firstgid="${n + 1}" source="${source}"/>`).join('')}
  <layer parallaxx="0.5"><data encoding="csv">1,2</data></layer></map>`;
const TILESET = '<tileset tilewidth="8" tileheight="8" columns="2"><image source="../art/#1 50%.png"/></tileset>';

it.each(Object.entries({ TMX, TMJ, TSCN, LIST, SCENE, DEVKIT }))(
  'tells a %s file by what is in it, and gives full URLs',
  async (_, text) => {
    const { url } = await serve({ '/game/level': text });
    expect(JSON.stringify((await loadScene(`${url}/game/level?v=2`)).scene)).toContain(
      `"${url}/game/art/for%C3%AAt%201.png"`,
    );
  },
);

it('allows for an "@2x" in a folder above a map, which pixi reads first, and not for one that mapImage adds', async () => {
  const map =
    '<map><imagelayer><image source="a.png"/></imagelayer><imagelayer><image source="b@3x.png"/></imagelayer></map>';
  const { url } = await serve({ '/hd@2x/a.tmx': map, '/a.tmx': map });
  const scales = async (path, options) => (await loadScene(url + path, options)).layers.map(({ scale }) => scale);
  expect(await scales('/hd@2x/a.tmx')).toEqual([2, 2]);
  expect(await scales('/a.tmx', { mapImage: (image) => image.replace('a.png', 'a@2x.png') })).toEqual([undefined, 3]);
});

it("follows a map's files, and reports progress that never falls", async () => {
  const { url } = await serve({
    '/old.tmx': redirect('/maps/a.tmx'),
    '/maps/a.tmx': mapUsing('../sets/a.tsx'),
    '/sets/a.tsx': TILESET,
  });
  const progress = [];
  const { layers, warnings } = await loadScene(`${url}/old.tmx`, { onProgress: (share) => progress.push(share) });
  expect([layers[0].pieces[0].image, warnings]).toEqual([`${url}/art/%231%2050%25.png`, []]);
  expect(progress).toEqual([...new Set(progress)].sort());
  expect([progress.length, progress.at(-1)]).toEqual([3, 1]);
});

it("finds a Godot project's root by its project.godot, by its art, or as told", async () => {
  const project = '[display]\nwindow/stretch/mode="viewport"';
  const { url } = await serve({
    '/a/project.godot': project,
    '/a/b/c/s.tscn': TSCN,
    '/d/art/forêt 1.png': 'x',
    '/d/e/s.tscn': TSCN,
  });
  const rootOf = async (path, options) =>
    (await loadScene(url + path, options)).layers[0].pieces[0].image.slice(url.length).split('art')[0];
  expect([
    await rootOf('/a/b/c/s.tscn'),
    await rootOf('/d/e/s.tscn'),
    await rootOf('/d/e/s.tscn', { root: `${url}/a` }),
  ]).toEqual(['/a/', '/d/', '/a/']);
  expect((await loadScene(`${url}/a/b/c/s.tscn`)).scene.screen).toMatchObject({ width: 1152 });
});

it('asks no other origin, by name or by redirect', async () => {
  const other = await serve({ '/a.tsx': TILESET, '/a.tmx': TMX });
  const { url } = await serve({
    '/a.tmx': mapUsing(`${other.url}/a.tsx`, 'away.tsx'),
    '/away.tsx': redirect(`${other.url}/a.tsx`),
    '/away.tmx': redirect(`${other.url}/a.tmx`),
  });
  expect((await loadScene(`${url}/a.tmx`)).warnings).toEqual([expect.stringMatching(/a\.tsx.*away\.tsx.*not read/)]);
  await expect(loadScene(`${url}/away.tmx`)).rejects.toMatchObject({ code: 'load-failed' });
  expect(other.asked).toEqual([]);
});

it('refuses a missing file, one with no end, and a call that is aborted', async () => {
  const endless = (response) => {
    const more = () => response.write(Buffer.alloc(1 << 20, 32), (error) => error || more());
    more();
  };
  const { url } = await serve({
    '/endless.tmx': endless,
    '/silent.tmx': () => {},
    '/gone.tmx': (response) => response.writeHead(404).end(),
  });
  await expect(loadScene(`${url}/gone.tmx`)).rejects.toMatchObject({
    code: 'load-failed',
    message: expect.stringMatching(/404/),
  });
  await expect(loadScene(`${url}/page.tmx`)).rejects.toMatchObject({ code: 'load-failed' });
  await expect(loadScene(`${url}/endless.tmx`)).rejects.toMatchObject({ code: 'limit' });
  await expect(loadScene('a.tmx')).rejects.toMatchObject({ code: 'invalid-argument', path: 'url' });
  await expect(loadScene(`${url}/silent.tmx`, { signal: AbortSignal.timeout(20) })).rejects.toMatchObject({
    name: 'TimeoutError',
  });
});

it("gives sheets full URLs, leaves their frames' names alone, and refuses a sheet that it cannot get", async () => {
  const layers = [{ kind: 'strip', pieces: ['plain.png', './plain.png', { frames: ['hill.png', 'sky.png'] }] }];
  const sceneWith = (...sheets) => JSON.stringify({ version: 1, sheets, layers });
  const { url, asked } = await serve({
    '/game/a.json': sceneWith('../art/list.json?v=2'),
    '/game/b.json': sceneWith('../art/list.json', 'absent.json'),
    '/art/list.json': SHEET_ART['art/list.json'],
  });
  const { scene, warnings } = await loadScene(`${url}/game/a.json`, {
    mapImage: (name) => name.replace('.png', '.webp'),
  });
  expect([scene.sheets, scene.layers[0].pieces, warnings, asked]).toEqual([
    [`${url}/art/list.json?v=2`],
    ['plain.png', `${url}/game/plain.webp`, { frames: ['hill.png', `${url}/game/sky.webp`] }],
    [],
    ['/game/a.json', '/art/list.json'],
  ]);
  await expect(loadScene(`${url}/game/b.json`)).rejects.toMatchObject({ code: 'load-failed', path: 'sheets[1]' });
});

it('loads in a browser that lacks URL.canParse', async () => {
  const { canParse } = URL;
  onTestFinished(() => {
    URL.canParse = canParse;
  });
  const { url } = await serve({ '/old': redirect('/game/level.tscn'), '/game/level.tscn': TSCN });
  URL.canParse = undefined;
  expect(JSON.stringify((await loadScene(`${url}/old`)).scene)).toContain(`"${url}/game/art/for%C3%AAt%201.png"`);
  await expect(loadScene('level.tmx')).rejects.toMatchObject({ code: 'invalid-argument', path: 'url' });
});
