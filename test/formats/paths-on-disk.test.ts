import fs from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';
import { tmpdir } from 'node:os';
import { join, win32 } from 'node:path';
import { expect, it, onTestFinished, vi } from 'vitest';
import { convert } from '../../cli/convert.js';
import { nameFrom } from '../../cli/files.js';

/** Makes a folder, whose entries are all in lower case, answer to any case, as on Windows and macOS. */
function ignoreCaseIn(folder) {
  const fold = (path) => (String(path).startsWith(folder) ? folder + path.slice(folder.length).toLowerCase() : path);
  const spies = ['existsSync', 'statSync', 'readFileSync', 'readdirSync'].map((name) => {
    const real = fs[name];
    return vi.spyOn(fs, name).mockImplementation((path, ...rest) => real(fold(path), ...rest));
  });
  syncBuiltinESMExports();
  onTestFinished(() => {
    for (const spy of spies) spy.mockRestore();
    syncBuiltinESMExports();
  });
}

it('writes names as the disk spells them, even if the disk ignores case', async () => {
  const folder = fs.mkdtempSync(join(tmpdir(), 'case-'));
  onTestFinished(() => fs.rmSync(folder, { recursive: true }));
  fs.mkdirSync(join(folder, 'maps/art'), { recursive: true });
  fs.writeFileSync(join(folder, 'maps/art/sky.png'), '');
  fs.writeFileSync(join(folder, 'maps/a.tmx'), '<map><imagelayer><image source="Art/SKY.png"/></imagelayer></map>');
  ignoreCaseIn(folder);
  await convert(join(folder, 'Maps/a.tmx'), { output: join(folder, 'out.json') });
  expect(JSON.parse(fs.readFileSync(join(folder, 'out.json'), 'utf8')).layers[0].image).toBe('maps/art/sky.png');
});

it.each([
  ['c:\\game\\art\\#1.png', '../game/art/%231.png'],
  ['D:\\art\\#1.png', 'file:///D:/art/%231.png'],
  ['\\\\store\\art\\a.png', 'file://store/art/a.png'],
])('names %s from a folder on drive C', (file, name) => {
  expect(nameFrom('C:\\web', file, win32)).toBe(name);
});
