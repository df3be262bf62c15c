import { chmodSync, readdirSync, readFileSync, statSync, symlinkSync } from 'node:fs';
import { request } from 'node:http';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { ART } from '../support/editor.js';
import { SHEET } from '../support/editor-files.js';
import { command, folderWith, startEditor } from './installed.js';

const SKY = ART['sky.png'];

/** Sends a path as it is written, which `fetch` would tidy. */
function ask(url, path, headers = {}, body = undefined) {
  return new Promise((resolve, reject) => {
    const options = {
      path,
      method: body ? 'POST' : 'GET',
      headers: { ...(body && { 'content-type': 'application/json' }), ...headers },
    };
    request(url, options, async (response) =>
      resolve({ status: response.statusCode, text: Buffer.concat(await response.toArray()).toString() }),
    )
      .on('error', reject)
      .end(JSON.stringify(body));
  });
}

/** A project with links that lead out of it. */
async function linkedProject() {
  const outer = folderWith({
    'secret.png': SKY,
    'game/scene.json': '[]',
    'game/sky.png': SKY,
    'game/notes.txt': 'private',
  });
  const folder = join(outer, 'game');
  for (const [link, target] of Object.entries({
    'out.png': '../secret.png',
    up: '..',
    'notes.png': 'notes.txt',
    'loose.png': '../new.png',
    'in.png': 'sky.png',
  }))
    symlinkSync(target, join(folder, link));
  const url = await startEditor(folder);
  return { outer, folder, url, version: JSON.parse((await ask(url, '/api/scene')).text).version };
}

export function serverTests() {
  it('listens on loopback, and refuses other host names and origins', async () => {
    const { url, version, folder } = await linkedProject();
    expect(url).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/$/);
    const save = { text: '[ ]', version, images: {} };
    for (const headers of [
      { host: 'other.example' },
      { origin: 'http://other.example' },
      { origin: 'null' },
      { 'sec-fetch-site': 'same-site' },
    ]) {
      for (const [path, body] of [['/api/scene'], ['/files/sky.png'], ['/api/save', save]])
        expect((await ask(url, path, headers, body)).status).toBe(403);
    }
    expect((await ask(url, '/api/save', { 'content-type': 'text/plain' }, save)).status).toBe(415);
    expect(readFileSync(join(folder, 'scene.json'), 'utf8')).toBe('[]');
    expect(command(folder, 'edit', '--port', new URL(url).port)).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/in use/),
    });
  });

  it("reads only the project's images, and follows no link out of it", async () => {
    const { url, outer, folder } = await linkedProject();
    expect(Object.keys(JSON.parse((await ask(url, '/api/project')).text).images).sort()).toEqual(['in.png', 'sky.png']);
    const paths = [
      '../secret.png',
      '%2e%2e%2fsecret.png',
      `${outer}/secret.png`,
      'out.png',
      'up/secret.png',
      'notes.txt',
      'notes.png',
      '%00.png',
      '%',
    ];
    for (const path of [...paths.map((each) => `/files/${each}`), '/../cli.js'])
      expect((await ask(url, path)).status, path).toBe(404);
    expect((await ask(url, '/files/in.png')).status).toBe(200);
    symlinkSync('../secret.png', join(folder, 'away.json'));
    expect(command(folder, 'edit', 'away.json')).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/outside the project/),
    });
  });

  it('reads and writes no JSON but sprite sheets inside the project, and saves only to its own scene', async () => {
    const sheet = SHEET['props.json'];
    const outer = folderWith({
      'outside.json': sheet,
      'game/scene.json': '{ "version": 1, "sheets": ["package.json", "dist/built.json"], "layers": [] }',
      'game/package.json': '{ "frames": "private" }',
      'game/props.json': sheet,
      'game/sheet.txt': sheet,
      'game/dist/built.json': sheet,
      'game/dist/props.png': SKY,
    });
    const folder = join(outer, 'game');
    symlinkSync('../outside.json', join(folder, 'out.json'));
    symlinkSync('sheet.txt', join(folder, 'text.json'));
    const url = await startEditor(folder);
    const { sheets, images, version } = JSON.parse((await ask(url, '/api/project')).text);
    expect([Object.keys(sheets), Object.keys(images)]).toEqual([['dist/built.json', 'props.json'], ['dist/props.png']]);
    expect(await ask(url, '/files/props.json')).toEqual({ status: 200, text: sheet });
    expect((await ask(url, '/files/props.json', { origin: 'null' })).status).toBe(403);
    for (const path of ['package.json', 'scene.json', 'out.json', '../outside.json', 'text.json', 'sheet.txt'])
      expect((await ask(url, `/files/${path}`)).status, path).toBe(404);

    const save = async (path, contents, listed = path, id = undefined) => {
      const text = JSON.stringify({ version: 1, sheets: [listed], layers: [] });
      const images = { [path]: Buffer.from(contents).toString('base64') };
      return (await ask(url, '/api/save', {}, { id, text, version, images })).status;
    };
    const before = readdirSync(outer, { recursive: true });
    for (const path of ['../new.json', 'new.js', 'scene.json']) expect(await save(path, sheet), path).toBe(403);
    expect([await save('new.json', '{}'), await save('new.json', sheet, 'other.json')]).toEqual([403, 403]);
    expect([await save('package.json', sheet), await save('new.json', sheet, 'new.json', 'other')]).toEqual([409, 409]);
    expect(readdirSync(outer, { recursive: true })).toEqual(before);
    expect(await save('props.png', SKY, 'props.json')).toBe(200);
  });

  it('writes only the scene and new images that it names', async () => {
    const { url, version, outer, folder } = await linkedProject();
    const listing = () => [outer, folder].flatMap((each) => readdirSync(each));
    const before = listing();
    const save = (path, bytes, named = path) =>
      ask(
        url,
        '/api/save',
        {},
        { text: JSON.stringify([{ image: named }]), version, images: { [path]: bytes.toString('base64') } },
      );
    for (const path of ['../new.png', 'up/new.png', 'loose.png', 'run.js', 'notes.png'])
      expect((await save(path, SKY)).status, path).toBe(403);
    expect([
      (await save('new.png', SKY, 'other.png')).status,
      (await save('new.png', Buffer.from('text'))).status,
    ]).toEqual([403, 403]);
    expect((await save('sky.png', ART['tree.png'])).status).toBe(409);
    expect((await ask(url, '/api/save', {}, { text: '[{ "fitt": 1 }]', version, images: {} })).status).toBe(400);
    expect(listing()).toEqual(before);
    chmodSync(join(folder, 'scene.json'), 0o640);
    expect((await save('new.png', SKY)).status).toBe(200);
    expect([listing().sort(), statSync(join(folder, 'scene.json')).mode & 0o777]).toEqual([
      [...before, 'new.png'].sort(),
      0o640,
    ]);
  });
}
