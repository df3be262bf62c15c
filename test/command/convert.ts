import { cpSync, existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseScene } from 'bitecs-parallax/formats';
import { expect, it } from 'vitest';
import { TMX, TSCN } from '../formats/files.js';
import { tscn } from '../formats/godot/scenes.js';
import { SHEET_ART } from '../support/sheet-art.js';
import { command, folderWith } from './installed.js';

export function convertTests() {
  it("imports with neighbours, and names images from the output's folder", () => {
    const folder = folderWith({});
    cpSync('test/fixtures/godot3', join(folder, 'game'), { recursive: true });
    expect(command(folder, 'convert', 'game/parts/../sprites.tscn', '-o', 'web/levels/one.json')).toMatchObject({
      status: 0,
      stderr: '',
    });
    const images = new Set();
    const { layers } = parseScene(readFileSync(join(folder, 'web/levels/one.json')), {
      mapImage: (image) => images.add(image) && image,
    });
    expect(layers).toMatchObject([{ id: 'Far', pixelArt: true }, { id: 'L' }]);
    expect([...images].filter((image) => !image.startsWith('data:'))).toEqual([
      '../../game/art/f.png',
      '../../game/art/sheet.png',
    ]);
  });

  it("rewrites the paths of sheets, and not their frames' names", () => {
    const pieces = ['plain.png', 'hill.png', '../plain.png', 'sky.png'];
    const folder = folderWith({
      'game/scene.json': JSON.stringify({ version: 1, sheets: ['hash.json'], layers: [{ kind: 'strip', pieces }] }),
      'game/hash.json': SHEET_ART['art/hash.json'],
      'game/hill.png': '',
      'game/sky.png': '',
      'plain.png': '',
    });
    const { stdout, stderr } = command(folder, 'convert', 'game/scene.json');
    expect([JSON.parse(stdout), stderr]).toMatchObject([
      { sheets: ['game/hash.json'], layers: [{ pieces: ['plain.png', 'hill.png', './plain.png', 'game/sky.png'] }] },
      '',
    ]);
  });

  it('allows for "@2x" in the names that it writes, and warns of an output folder that has it', () => {
    const map = '<map><imagelayer><image source="a.png"/></imagelayer></map>';
    const folder = folderWith({ 'hd@2x/a.tmx': map, 'hd@2x/a.png': '' });
    const { stdout, stderr } = command(folder, 'convert', 'hd@2x/a.tmx');
    expect([JSON.parse(stdout).layers, stderr]).toMatchObject([[{ image: 'hd@2x/a.png', scale: 2 }], '']);
    expect(command(folder, 'convert', 'hd@2x/a.tmx', '-o', 'hd@2x/a.json').stderr).toMatch(/resizes every image/);
  });

  it('writes to stdout, warns on stderr, and finds a file whose name differs in case', () => {
    const { status, stdout, stderr } = command(
      folderWith({ 'maps/a.tmx': TMX, 'maps/Art/Forêt 1.png': '' }),
      'convert',
      'maps/a.tmx',
    );
    expect([status, JSON.parse(stdout).layers.map(({ image }) => image)]).toEqual([
      0,
      ['maps/Art/Forêt 1.png', 'maps/b.png'],
    ]);
    expect(stderr.trim().split('\n')).toEqual([
      expect.stringMatching(/"Ground".*--all/),
      expect.stringMatching(/"b\.png".*no such file/),
    ]);
  });

  it('finds a Godot script beside the scene, and fails without writing if nothing comes through', () => {
    const scripted = (...nodes) => tscn('P:Parallax2D; script = ExtResource("2")', ...nodes);
    const folder = folderWith({
      'project.godot': 'config_version=5',
      'a.gd': 'extends Parallax2D\nfunc _process(delta):\n\tscroll_offset.x -= 30 * delta',
      'levels/full.tscn': scripted('P/S:Sprite2D'),
      'levels/empty.tscn': scripted('P/Fog:ColorRect; material = SubResource("shader")'),
      'out.json': '{ "version": 1, "layers": [] }',
    });
    expect(JSON.parse(command(folder, 'convert', 'levels/full.tscn').stdout).layers[0].velocity).toEqual({
      x: -30,
      y: 0,
    });
    expect(command(folder, 'convert', 'levels/empty.tscn', '-o', 'out.json')).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/"P\/Fog".*shader.*empty\.tscn: nothing came through/s),
    });
    expect(readFileSync(join(folder, 'out.json'), 'utf8')).toBe('{ "version": 1, "layers": [] }');
  });

  it.each([[[]], [['edit']], [['convert']]])('has help for %j', (args) => {
    expect(command(folderWith({}), ...args, '--help')).toMatchObject({
      status: 0,
      stdout: expect.stringMatching(/^Usage/),
    });
  });

  it('tells its version', () => {
    expect(command(folderWith({}), '--version').stdout).toMatch(/^\d+\.\d+\.\d+\n$/);
  });

  it.each([
    [[], /name a command/],
    [['paint'], /no command "paint"/],
    [['convert'], /takes one file/],
    [['convert', 'a.tscn', '--fast'], /--fast/],
    [['convert', 'none.tmx', '-o', 'out.json'], /none\.tmx: there is no such file/],
    [['convert', 'cut.tscn', '-o', 'out.json'], /cut\.tscn: line 1: .*cut off/],
    [['convert', 'a.tscn', '-o', 'a.tscn'], /another output/],
    [['convert', 'cut.tscn', '-o', 'a.tscn'], /a\.tscn: .*would be lost/],
    [['convert', 'a.tscn', 'out.json'], /put -o before/],
    [['convert', 'a.tscn', '-o', '.'], /is a folder/],
    [['convert', 'a.tscn', '--encoding', 'foo'], /--encoding: got "foo"/],
    [['convert', 'a.zip'], /archive; unpack it/],
    [['convert', 'project.godot'], /name one of its scenes/],
    [['edit', 'a.tscn'], /convert a\.tscn/],
    [['edit', 'my map.tmx'], /convert 'my map\.tmx' -o 'my map\.scene\.json'/],
    [['edit', 'none/scene.json'], /no such file or folder/],
    [['edit', '--port', 'x'], /--port/],
  ])('fails with one line for %j', (args, message) => {
    const folder = folderWith({
      'a.tscn': TSCN,
      'cut.tscn': TSCN.slice(0, 20),
      'a.zip': 'PK',
      'project.godot': '[application]',
    });
    const { status, stdout, stderr } = command(folder, ...args);
    expect([status, stdout, stderr.trim().split('\n')]).toEqual([1, '', [expect.stringMatching(message)]]);
    expect([existsSync(join(folder, 'out.json')), readFileSync(join(folder, 'a.tscn'), 'utf8')]).toEqual([false, TSCN]);
  });
}
