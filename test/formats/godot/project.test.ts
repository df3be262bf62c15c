import { fromGodot } from 'bitecs-parallax/formats';
import { expect, it } from 'vitest';
import { look, pluck, refusal, worldOf } from '../../support/worlds.js';
import { IMAGE_FILES, reading, tscn } from './scenes.js';

const SPRITE = ['P:Parallax2D', 'P/S:Sprite2D'];
const withProject = (settings, ...nodes) =>
  fromGodot(
    tscn(...nodes),
    reading({ ...IMAGE_FILES, 'project.godot': `; a comment\nconfig_version=5\n\n${settings}` }),
  );

it.each([
  ['', undefined],
  ['mode="canvas_items"', { width: 640, height: 648, fit: 'letterbox' }],
  ['mode="viewport"\nwindow/stretch/aspect="expand"\nwindow/stretch/scale=2.0', { width: 320, height: 324 }],
  ['mode="2d"\nwindow/stretch/aspect="keep_width"', { width: 640 }],
  [
    'mode="viewport"\nwindow/stretch/aspect="keep_height"\nwindow/stretch/scale_mode="integer"',
    { height: 648, integer: true },
  ],
])('takes the screen from the project (%#)', (stretch, screen) => {
  const settings = `[display]\nwindow/size/viewport_width=640\n${stretch && `window/stretch/${stretch}`}`;
  expect(withProject(settings, ...SPRITE).scene.screen).toEqual(screen);
});

it('filters as the project and the nodes say, whatever colours stand beside the art', () => {
  const nearest = '[rendering]\ntextures/canvas_textures/default_texture_filter=0';
  const rect = 'P/R:ColorRect; offset_right = 9; offset_bottom = 9';
  const flagsOf = (...given) => pluck(withProject(...given).layers, 'pixelArt');
  expect(flagsOf(nearest, ...SPRITE, rect)).toEqual([true]);
  expect(flagsOf('', 'P:Parallax2D', rect, 'P/S:Sprite2D; texture_filter = 1')).toEqual([true]);
  expect(flagsOf(nearest, ...SPRITE, 'P/T:Sprite2D; texture_filter = 2')).toEqual([true, undefined]);
});

it("filters Godot 3 by each image's .import file", () => {
  const file = tscn(...SPRITE, 'P/T:Sprite2D; texture = ExtResource("3")').replace('format=3', 'format=2');
  const { layers } = fromGodot(file, reading({ 'wide.import': '[params]\nflags/filter=false' }));
  expect(pluck(layers, 'pixelArt')).toEqual([true, undefined]);
});

it('repeats, mirrors or draws out a region that goes past its image', () => {
  const sprite = 'P/S:Sprite2D; centered = false; region_enabled = true; region_rect = Rect2(0, 0, 600, 128)';
  const boxesOf = (settings, more = '') =>
    look(worldOf(withProject(settings, 'P:Parallax2D', sprite + more).layers)).map(({ x, width, flipX }) => [
      x,
      width,
      flipX,
    ]);
  expect(boxesOf('[rendering]\ntextures/canvas_textures/default_texture_repeat=1')).toEqual([[0, 600, false]]);
  expect(boxesOf('', '; texture_repeat = 3')).toEqual([
    [0, 256, false],
    [256, 256, true],
    [512, 88, false],
  ]);
  expect(withProject('', 'P:Parallax2D', sprite).layers[0].pieces[1]).toMatchObject({
    x: 256,
    width: 344,
    region: { x: 255, width: 1 },
  });
  expect(fromGodot(tscn('P:Parallax2D', `${sprite}; texture_repeat = 1`)).warnings).toEqual([
    expect.stringMatching(/"wide".*size/),
  ]);
});

/** A scene whose root, or whose root's children, are other scenes. */
const including = (path, nodes) =>
  `[gd_scene format=3]\n[ext_resource type="PackedScene" path="${path}" id="s"]\n${nodes}`;
const inheriting = (path, more = '') => including(path, `[node name="Top" instance=ExtResource("s")]\n${more}`);
const instancing = (path, count = 1) =>
  including(
    path,
    `[node name="Top" type="Node"]\n${Array.from({ length: count }, (_, n) => `[node name="N${n}" parent="." instance=ExtResource("s")]`).join('\n')}`,
  );

it('lays what an inherited scene changes and adds over its base, each with its own resources', () => {
  const base = tscn('P:Parallax2D', 'P/S:Sprite2D; centered = false; position = Vector2(1, 2)');
  const changes = `[node name="P" parent="."]\nscroll_scale = Vector2(0.5, 0)
[node name="S" parent="P"]\nposition = Vector2(5, 6)
[node name="First" type="Sprite2D" parent="P" index="0"]\ntexture = ExtResource("1")
[node name="Lost" type="Sprite2D" parent="P/Gone"]`;
  const night = inheriting('base.tscn', changes).replace(
    '[node',
    '[ext_resource type="Texture2D" path="../box" id="1"]\n[node',
  );
  const { layers, warnings } = fromGodot(
    instancing('res://sky/night.tscn'),
    reading({ 'sky/night.tscn': night, 'sky/base.tscn': base }),
  );
  expect(warnings).toEqual([]);
  expect(layers).toMatchObject([{ factor: { x: 0.5 }, pieces: [{ image: 'box' }, { image: 'wide', x: 5, y: 6 }] }]);
});

it('names a file that it could not read, and reads nothing outside the project', () => {
  expect(fromGodot(instancing('res://sky.tscn', 9)).warnings).toEqual([
    expect.stringMatching(/^file "sky.tscn": not read.*read option/),
  ]);
  const asked = [];
  fromGodot(instancing('res://../secret.tscn'), { read: (path) => void asked.push(path) });
  expect(asked).toEqual(['project.godot']);
});

it('names the file and the line of a fault in a neighbour', () => {
  const read = reading({ 'a.tscn': tscn('P:Parallax2D; scroll_scale = 3') });
  expect(refusal(() => fromGodot(instancing('a.tscn'), read))).toMatchObject({
    path: 'file "a.tscn", line 14',
    line: 14,
  });
});

it.each([
  [
    'includes itself',
    (path) => (path.endsWith('.tscn') ? instancing(path === 'a.tscn' ? 'b.tscn' : 'a.tscn') : undefined),
    'invalid-file',
  ],
  ['never ends', (path) => (path.endsWith('.tscn') ? inheriting(`a${path}`) : undefined), 'limit'],
  [
    'swells',
    (path) => (path.length > 20 ? tscn() : path.endsWith('.tscn') ? instancing(`a${path}`, 10) : undefined),
    'limit',
  ],
  ['is read by a promise', async () => '', 'invalid-argument'],
  ['cannot be read', () => JSON.parse('{'), 'load-failed'],
])('refuses a chain of scenes that %s', (_, read, code) => {
  expect(refusal(() => fromGodot(instancing('a.tscn'), { read })).code).toBe(code);
});

it('refuses an atlas that is its own atlas', () => {
  const file = tscn(
    '#a:AtlasTexture; atlas = SubResource("a")',
    'P:Parallax2D',
    'P/S:Sprite2D; texture = SubResource("a")',
  );
  expect(refusal(() => fromGodot(file)).message).toMatch(/includes itself/);
});

it('refuses a small file that comes to too many pieces, and takes any frame rate', () => {
  const patch =
    'NinePatchRect; texture = ExtResource("3"); offset_right = 6000; offset_bottom = 6000; axis_stretch_horizontal = 1; axis_stretch_vertical = 1';
  const many = tscn('P:Parallax2D', ...Array.from({ length: 99 }, (_, n) => `P/N${n}:${patch}`));
  expect(refusal(() => fromGodot(many, reading(IMAGE_FILES))).code).toBe('limit');
  const frames =
    '#f:SpriteFrames; animations = [{"frames": [ExtResource("1"), ExtResource("1")], "name": "a", "speed": 1e-320}]';
  expect(
    fromGodot(tscn(frames, 'P:Parallax2D', 'P/A:AnimatedSprite2D; sprite_frames = SubResource("f"); autoplay = "a"'))
      .layers[0].pieces[0].frames,
  ).toHaveLength(2);
});
