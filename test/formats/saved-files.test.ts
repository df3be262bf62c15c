import { ParallaxError } from 'bitecs-parallax';
import { fromDevkit, fromGodot, fromLayerList, fromTiled, parseScene } from 'bitecs-parallax/formats';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { refusal } from '../support/worlds.js';
import { DEVKIT, LIST, SCENE, TMJ, TMX, TSCN } from './files.js';

const KINDS = [
  ['tmx', fromTiled, TMX],
  ['tmj', fromTiled, TMJ],
  ['tscn', fromGodot, TSCN],
  ['list', fromLayerList, LIST],
  ['scene', parseScene, SCENE],
  ['devkit', fromDevkit, DEVKIT],
];

describe.each(KINDS)('a %s file', (kind, read, text) => {
  const clean = read(text);

  it.each(
    Object.entries({
      'UTF-8': Buffer.from(text),
      'an ArrayBuffer': new TextEncoder().encode(text).buffer,
      'a BOM': Buffer.from(`\ufeff${text}`),
      'a BOM in a string': `\ufeff${text}`,
      'UTF-16LE': Buffer.from(`\ufeff${text}`, 'utf16le'),
      'UTF-16BE without a BOM': Buffer.from(text, 'utf16le').swap16(),
      CRLF: text.replaceAll('\n', '\r\n'),
      CR: text.replaceAll('\n', '\r'),
      'tabs and blank lines': `\n${text.replaceAll('\n', ' \t\n\n\t')}\n\n`,
      backslashes: text.replace('art/', /tmj|scene|devkit/.test(kind) ? 'art\\\\' : 'art\\'),
    }),
  )('reads the same with %s', (_, file) => {
    expect(read(file)).toEqual(clean);
  });

  it('in a code page is refused at its line, or read when the code page is named', () => {
    const bytes = Buffer.from(text.replace('ê', '\x80'), 'latin1');
    const line = text.split('\n').findIndex((row) => row.includes('ê')) + 1;
    expect(refusal(() => read(bytes))).toMatchObject({ line, message: expect.stringMatching(/code page/) });
    expect(read(bytes, { encoding: 'windows-1252' })).toEqual(read(text.replace('ê', '€')));
  });

  it('maps its images', () => {
    expect(JSON.stringify(read(text, { mapImage: (path) => `/cdn/${path}` }).layers)).toContain(
      '"/cdn/art/forêt 1.png"',
    );
  });

  it('is refused by the other importers, and refuses what is no file', () => {
    for (const [, other] of KINDS) if (other !== read) refusal(() => other(text));
    const png = Uint8Array.of(0x89, 0x50, 0x4e, 0x47, 13, 10, 26, 10, 0, 0, 0, 13);
    for (const file of ['', ' \n', new Uint8Array(), png, null, 7, {}]) refusal(() => read(file));
    expect(refusal(() => read(new Uint8Array(32 * 1024 * 1024 + 1))).code).toBe('limit');
  });

  // A .tscn file has no closing mark, and a list's last number can lose digits.
  if (kind !== 'tscn') {
    it('is refused wherever it is cut off', () => {
      const end = kind === 'list' ? text.indexOf('-1') : text.trimEnd().length;
      for (let length = 0; length < end; length++) refusal(() => read(text.slice(0, length)));
    });
  }

  it('gives layers or a ParallaxError however it is mangled', () => {
    const junk = fc.constantFrom(
      '',
      '"',
      '[',
      ']',
      '{',
      '}',
      '(',
      ')',
      '<',
      '>',
      '/',
      '\\',
      '\n',
      ',',
      '=',
      '-',
      '0',
      '1e999',
      'null',
      '[]',
      '{}',
      '&',
      ';',
      ' ',
      'true',
      '\ud800',
    );
    const edit = fc.tuple(fc.nat(text.length), fc.nat(6), junk);
    const property = fc.property(fc.array(edit, { minLength: 1, maxLength: 4 }), (edits) => {
      const file = edits.reduce((result, [at, cut, put]) => result.slice(0, at) + put + result.slice(at + cut), text);
      try {
        return Array.isArray(read(file).layers);
      } catch (error) {
        return error instanceof ParallaxError;
      }
    });
    fc.assert(property, { seed: 2026, numRuns: 2000 });
  });
});

it('reads the encoding that an XML file declares', () => {
  expect(fromTiled(Buffer.from(TMX.replace('UTF-8', 'ISO-8859-1'), 'latin1'))).toEqual(fromTiled(TMX));
});

it('reads names in any letter case from other tools', () => {
  expect(fromTiled(TMX.replaceAll('imagelayer', 'ImageLayer').replaceAll('repeatx="1"', 'RepeatX="TRUE"'))).toEqual(
    fromTiled(TMX),
  );
  expect(fromGodot(TSCN.replace('position', 'Position').replace('Sprite2D', 'SPRITE2D'))).toEqual(fromGodot(TSCN));
  expect(fromDevkit(DEVKIT.replace('yCanSpawn', 'ycanspawn'))).toEqual(fromDevkit(DEVKIT));
});

it.each([
  [parseScene, '['.repeat(1e6)],
  [fromTiled, `<map>${'<group>'.repeat(65)}${'</group>'.repeat(65)}</map>`],
  [fromTiled, `<map>${'<group a="/>">'.repeat(1e5)}`],
  [fromGodot, `${TSCN}a = ${'['.repeat(1e6)}`],
  [fromGodot, `${TSCN}[node name="a" parent="${'a/'.repeat(70)}a"]`],
  [fromTiled, `<map>${'<imagelayer><image source="a"/></imagelayer>'.repeat(1025)}</map>`],
])('refuses a file that is too deep or has too many layers (%#)', (read, file) => {
  expect(refusal(() => read(file)).code).toBe('limit');
});
