import { fromGodot } from 'bitecs-parallax/formats';
import { expect, it } from 'vitest';
import { about, look, pluck, refusal, worldOf } from '../../support/worlds.js';
import { TSCN } from '../files.js';
import { layerOf, reading, shown, tscn } from './scenes.js';

it('reads strings over several lines, typed arrays and exponents', () => {
  expect(fromGodot(TSCN)).toEqual({
    scene: expect.objectContaining({ version: 1 }),
    layers: [
      {
        kind: 'group',
        id: 'Far',
        factor: { x: 0.25, y: 1 },
        pieces: [{ image: 'art/forêt 1.png', x: 10, y: 20, anchor: { x: 0.5, y: 0.5 } }],
      },
    ],
    warnings: [],
  });
});

it('reads Godot 3', () => {
  const file = TSCN.replace('format=3', 'format=2')
    .replace('id="1_a"', 'id=1')
    .replace('("1_a")', '( 1 )')
    .replace('Sprite2D', 'Sprite');
  expect(fromGodot(file)).toEqual(fromGodot(TSCN));
});

it.each([
  [
    'scroll_scale = Vector2(0.5, 1); repeat_size = Vector2(100, 0); scale = Vector2(2, 2); autoscroll = Vector2(5, 6)',
    { period: { x: 200, y: 0 }, velocity: { x: 5, y: 6 } },
  ],
  [
    'scroll_scale = Vector2(0.25, 1); ignore_camera_scroll = true; screen_offset = Vector2(100, 100)',
    { factor: { x: 1, y: 1 }, offset: { x: 75, y: 0 } },
  ],
  [
    'limit_end = Vector2(900, 1e+07); visible = false; texture_filter = 1',
    { limits: { right: 900 }, visible: false, pixelArt: true },
  ],
])('converts a Parallax2D with %s', (properties, expected) => {
  expect(layerOf(`P:Parallax2D; ${properties}`, 'P/S:Sprite2D')).toMatchObject(expected);
});

it("ignores a Parallax2D's position, and its autoscroll when nothing repeats", () => {
  expect(layerOf('P:Parallax2D; position = Vector2(9, 9); autoscroll = Vector2(5, 5)', 'P/S:Sprite2D')).toEqual(
    layerOf('P:Parallax2D', 'P/S:Sprite2D'),
  );
});

it('adds up nested nodes, and knows a CanvasLayer', () => {
  const half = 'scroll_scale = Vector2(0.75, 1)';
  expect(layerOf(`P:Parallax2D; ${half}`, `P/Q:Parallax2D; ${half}`, 'P/Q/S:Sprite2D').factor).toEqual({
    x: 0.5,
    y: 1,
  });
  expect(layerOf('C:CanvasLayer', `C/P:Parallax2D; ${half}; follow_viewport = false`, 'C/P/S:Sprite2D')).toMatchObject({
    factor: { x: 0.75, y: 1 },
    zoomFactor: 0,
  });
});

it('converts a ParallaxBackground', () => {
  const background =
    'B:ParallaxBackground; scroll_base_scale = Vector2(0.5, 0); scroll_base_offset = Vector2(100, 0); scroll_limit_end = Vector2(2000, 0); scroll_ignore_camera_zoom = true; follow_viewport_enabled = true';
  expect(
    layerOf(
      background,
      'B/L:ParallaxLayer; motion_scale = Vector2(0.5, 1); position = Vector2(1, 2); motion_mirroring = Vector2(64, 0)',
      'B/L/S:Sprite2D',
    ),
  ).toMatchObject({
    factor: { x: 1.25, y: 1 },
    offset: { x: 51, y: 2 },
    period: { x: 64, y: 0 },
    limits: { left: 100, right: 2100, scale: { x: 0.5 } },
  });
});

it('ignores the zoom only on a canvas that does not follow the viewport', () => {
  const widthWith = (more) => {
    const file = tscn(
      `B:ParallaxBackground; scroll_ignore_camera_zoom = true${more}`,
      'B/L:ParallaxLayer',
      'B/L/S:Sprite2D; position = Vector2(400, 300)',
    );
    return look(worldOf(fromGodot(file).layers), { zoom: 2 })[0].width;
  };
  expect([widthWith(''), widthWith('; follow_viewport_enabled = true')]).toEqual([256, 512]);
});

it.each([
  [200, 400, -40],
  [200, 5000, -100],
  [250, 5000, -50],
  [200, -50, 0],
])('holds the scroll inside its limits after the base scale (view %d, camera %d)', (height, y, top) => {
  const file = tscn(
    'B:ParallaxBackground; scroll_base_scale = Vector2(1, 0.1); scroll_limit_end = Vector2(0, 300)',
    'B/L:ParallaxLayer',
    'B/L/S:Sprite2D; centered = false',
  );
  expect(look(worldOf(fromGodot(file).layers, { viewport: { width: 320, height } }), { y })[0].y).toBeCloseTo(top);
});

it("measures Godot 3 from the view's centre, unless its camera is held by the corner", () => {
  const nodes = [
    'B:ParallaxBackground',
    'B/L:ParallaxLayer; motion_scale = Vector2(0.5, 0.5)',
    'B/L/S:Sprite2D; centered = false',
  ];
  const cornerOf = (...more) =>
    look(worldOf(fromGodot(tscn(...nodes, ...more).replace('format=3', 'format=2')).layers))[0];
  expect(cornerOf()).toMatchObject({ x: 200, y: 150 });
  expect(cornerOf('C:Camera2D; anchor_mode = 0; current = true')).toMatchObject({ x: 0, y: 0 });
});

it.each([
  [
    'rotation = 1.5707963267948966; scale = Vector2(2, 2)',
    'centered = false; position = Vector2(10, 0)',
    { x: 400, y: 320, width: 512, rotation: Math.PI / 2 },
  ],
  ['scale = Vector2(-1, 1)', 'centered = false; offset = Vector2(10, 0)', { x: 134, y: 300, flipX: true, rotation: 0 }],
  ['scale = Vector2(1, -1)', 'flip_v = true; flip_h = true', { x: 272, y: 236, flipX: true, flipY: false }],
  ['modulate = Color(1, 0.5, 1, 0.5)', 'self_modulate = Color(1, 1, 0, 0.5)', { opacity: 0.25, tint: 0xff8000 }],
  ['z_index = 0', 'hframes = 4; vframes = 2; frame = 5', { x: 368, y: 268, width: 64, height: 64 }],
  ['z_index = 0', 'region_rect = Rect2(0, 0, 9, 9)', { width: 256 }],
])('places a sprite under a node with %s', (group, sprite, expected) => {
  expect(
    shown('P:Parallax2D', `P/G:Node2D; position = Vector2(400, 300); ${group}`, `P/G/S:Sprite2D; ${sprite}`),
  ).toMatchObject([about(expected)]);
});

it('converts an atlas texture, a blend material and a ColorRect', () => {
  expect(
    layerOf('P:Parallax2D', 'P/S:Sprite2D; texture = SubResource("atlas"); material = SubResource("glow")').pieces,
  ).toMatchObject([{ region: { x: 8, y: 4, width: 64, height: 32 }, blend: 'add' }]);
  expect(
    shown(
      'P:Parallax2D',
      'P/R:ColorRect; offset_left = 10; offset_right = 50; offset_bottom = 20; color = Color(1, 0, 0, 0.5)',
    ),
  ).toMatchObject([{ image: '#ff0000', x: 10, width: 40, height: 20, opacity: 0.5 }]);
});

it('orders by z_index across layers', () => {
  const sprite = (path, x, z = 0) => `${path}:Sprite2D; centered = false; position = Vector2(${x}, 0); z_index = ${z}`;
  const pieces = shown(
    'A:Parallax2D',
    sprite('A/S', 1, 2),
    sprite('A/T', 2),
    'B:Parallax2D; z_index = 1',
    sprite('B/S', 3),
    sprite('B/T', 4, -5),
  );
  expect(pluck(pieces, 'x')).toEqual([4, 2, 3, 1]);
  expect(new Set(pluck(pieces, 'layer')).size).toBe(4);
});

it('warns once of each thing that the picture lacks, and of nothing else', () => {
  const { layers, warnings } = fromGodot(
    tscn(
      'P:Parallax2D; script = ExtResource("2"); scale = Vector2(1, 1)',
      ...Array.from({ length: 30 }, (_, n) => `P/Sign${n}:Label`),
      'P/Fog:ColorRect; material = SubResource("shader")',
      'P/Bare:Sprite2D; texture = null',
      'P/Hidden:Label; visible = false',
      'P/Tick:Timer; script = ExtResource("2")',
      'P/Wind:AudioStreamPlayer2D',
      'P/Idle:AnimationPlayer',
      'Hero:Sprite2D; script = ExtResource("2")',
      'Path:PathFollow2D; offset = 3.5',
    ),
  );
  expect(layers).toEqual([]);
  expect(warnings).toEqual(
    [/^node "P": .*script/, /"P\/Sign0".* and 26 more: a Label/, /"P\/Fog".*shader/, /^node "Hero": .*all: true/].map(
      (pattern) => expect.stringMatching(pattern),
    ),
  );
});

it('warns of a script above the parallax only if it scrolls that', () => {
  const scene = tscn('Level:Node; script = ExtResource("2")', 'Level/P:Parallax2D', 'Level/P/S:Sprite2D');
  const warningsWith = (script) => fromGodot(scene, reading({ 'a.gd': script })).warnings;
  expect(warningsWith('score += 1')).toEqual([]);
  expect(warningsWith(undefined)).toEqual([]);
  for (const script of ['$P.scroll_offset.x -= 5', Buffer.from('p.ScrollBaseOffset += v;')])
    expect(warningsWith(script)).toEqual([expect.stringMatching(/^node "Level": .*script/)]);
});

it('warns of lights and of a scripted CanvasModulate wherever they stand, and of nothing in a hidden layer', () => {
  const { warnings } = fromGodot(
    tscn(
      '#noise:NoiseTexture2D',
      'Night:CanvasModulate; script = ExtResource("2")',
      'Lamp:PointLight2D',
      'P:Parallax2D',
      'P/S:Sprite2D',
      'P/Fog:Sprite2D; texture = SubResource("noise"); material = SubResource("shader")',
      'Off:Parallax2D; visible = false',
      'Off/Glow:Sprite2D; material = SubResource("shader")',
    ),
  );
  expect(warnings).toEqual(
    [/^node "Night": .*script/, /^node "Lamp": a PointLight2D is not/, /^node "P\/Fog": .*NoiseTexture2D/].map(
      (pattern) => expect.stringMatching(pattern),
    ),
  );
});

it('finds the image of a texture that was made unique', () => {
  const cache = (digit) => `res://.godot/imported/hill.png-${digit.repeat(32)}.ctex`;
  const scene = tscn(
    `#own:CompressedTexture2D; load_path = "${cache('a')}"`,
    'P:Parallax2D',
    'P/S:Sprite2D; texture = SubResource("own")',
  ).replace('res://box', 'res://art/props/box');
  const importOf = (digit) => `[remap]\npath="${cache(digit)}"`;
  const files = { 'art/props/hill.png.import': importOf('b'), 'art/hill.png.import': importOf('a') };
  expect(fromGodot(scene, reading(files))).toMatchObject({
    layers: [{ pieces: [{ image: 'art/hill.png' }] }],
    warnings: [],
  });
  expect(fromGodot(scene).warnings).toEqual([expect.stringMatching(/a copy of "hill.png", which was not found/)]);
});

it('says "no parallax" only of a file that has none', () => {
  expect(fromGodot(tscn('T:Timer')).warnings).toEqual([expect.stringMatching(/no parallax in it/)]);
  expect(fromGodot(tscn('P:Parallax2D')).warnings).toEqual([expect.stringMatching(/show nothing/)]);
});

it('says that nothing came through if all the art is set by a script or a shader', () => {
  for (const art of [
    'Sprite2D; texture = null; script = ExtResource("2")',
    'ColorRect; material = SubResource("shader")',
  ])
    expect(fromGodot(tscn('P:Parallax2D', `P/Art:${art}`))).toMatchObject({
      layers: [],
      warnings: [expect.stringMatching(/^node "P\/Art": .*nothing came through/)],
    });
});

it('takes the rest of the scene with all', () => {
  const { layers, warnings } = fromGodot(tscn('P:Parallax2D', 'P/S:Sprite2D', 'Hero:Sprite2D'), { all: true });
  expect([pluck(layers, 'id'), warnings]).toEqual([['P', 'Hero'], []]);
});

it('warns of an AnimationPlayer that moves a parallax node from outside', () => {
  const fileWith = (path) =>
    tscn(
      'P:Parallax2D',
      'P/S:Sprite2D',
      'Door:Node2D',
      'A:AnimationPlayer; autoplay = "go"; libraries = {"": SubResource("library")}',
    ).replace(
      '[node',
      `[sub_resource type="Animation" id="go"]\ntracks/0/path = NodePath("${path}:position")\n[sub_resource type="AnimationLibrary" id="library"]\n_data = {&"go": SubResource("go")}\n[node`,
    );
  expect(fromGodot(fileWith('P/S')).warnings).toEqual([expect.stringMatching(/"A".*AnimationPlayer/)]);
  expect(fromGodot(fileWith('Door')).warnings).toEqual([]);
});

it.each([
  [TSCN.replace('(10, 20)', '(10,5, 20)'), 14, /decimal points/],
  [TSCN.replace('("1_a")', '("9")'), 15, /does not list/],
  [TSCN.replace('parent="."', 'parent="Lost"'), 13, /parent "Lost"/],
  [TSCN.replace('gd_scene', 'gd_resource'), 1, /not a Godot scene/],
  [TSCN.slice(0, TSCN.indexOf('[node')), 3, /cut off/],
  [TSCN.slice(0, TSCN.indexOf('lines')), 6, /cut off/],
  [TSCN.slice(0, -3), 15, /cut off/],
])('refuses a broken file with its line (%#)', (file, line, message) => {
  expect(refusal(() => fromGodot(file))).toMatchObject({ line, message: expect.stringMatching(message) });
});
