import { fromGodot } from 'bitecs-parallax/formats';
import { describe, expect, it } from 'vitest';
import { about, look, play, pluck, worldOf } from '../../support/worlds.js';
import { imported, layerOf, shown, tscn } from './scenes.js';

const RECT = 'offset_right = 400; offset_bottom = 100';

describe('a TextureRect', () => {
  it.each([
    ['stretch_mode = 0', { x: 0, y: 0, width: 400, height: 128 }],
    ['expand_mode = 1', { x: 0, y: 0, width: 400, height: 100 }],
    ['expand_mode = 1; stretch_mode = 2', { x: 0, y: 0, width: 256, height: 128 }],
    ['expand_mode = 1; stretch_mode = 3', { x: 72, y: -14, width: 256, height: 128 }],
    ['expand_mode = 1; stretch_mode = 4', { x: 0, y: 0, width: 200, height: 100 }],
    ['expand_mode = 1; stretch_mode = 5', { x: 100, y: 0, width: 200, height: 100 }],
    ['expand_mode = 5', { width: 400, height: 200 }],
  ])('with %s', (properties, box) => {
    expect(shown('P:Parallax2D', `P/R:TextureRect; ${RECT}; ${properties}`)).toMatchObject([box]);
  });

  it('tiles or crops its texture', () => {
    const regionOf = (mode) =>
      layerOf('P:Parallax2D', `P/R:TextureRect; ${RECT}; expand_mode = 1; stretch_mode = ${mode}`).pieces[0].region;
    expect([regionOf(1), regionOf(6)]).toEqual([
      { x: 0, y: 0, width: 400, height: 100 },
      { x: 0, y: 32, width: 256, height: 64 },
    ]);
  });

  it('that was never moved has the size of its texture, even if that cannot be read', () => {
    const { layers, warnings } = fromGodot(
      tscn('P:Parallax2D', 'P/R:TextureRect; offset_right = 40; offset_bottom = 40; stretch_mode = 1'),
    );
    expect([look(worldOf(layers)), warnings]).toMatchObject([[{ width: 256, height: 128 }], []]);
  });
});

it.each([
  ['anchors_preset = 15', { x: 0, y: 0, width: 500, height: 900 }],
  ['anchor_top = 0.5; anchor_right = 1.0; anchor_bottom = 1.0', { x: 0, y: 450, width: 500, height: 450 }],
  [
    'anchors_preset = 8; custom_minimum_size = Vector2(50, 20); grow_horizontal = 2; grow_vertical = 0',
    { x: 225, y: 430, width: 50, height: 20 },
  ],
  ['anchors_preset = 12; offset_top = -30', { x: 0, y: 870, height: 30 }],
])('anchors an overlay with %s in a window of any size', (anchors, box) => {
  const { layers, warnings } = imported('P:Parallax2D', 'P/C:CanvasLayer', `P/C/R:ColorRect; ${anchors}`);
  const pieces = look(worldOf(layers, { viewport: { width: 500, height: 900 } }), { x: 70, zoom: 2 });
  expect([pieces, warnings]).toMatchObject([[about(box)], []]);
});

it.each(['stretch_mode = 0', 'stretch_mode = 1'])('lets a bottom-wide TextureRect with %s span any window', (mode) => {
  const { layers, warnings } = imported(
    'B:ParallaxBackground',
    `B/R:TextureRect; anchors_preset = 12; offset_top = -162; expand_mode = 1; ${mode}`,
  );
  const [{ x, y, width, height }] = look(worldOf(layers, { viewport: { width: 2000, height: 648 } }));
  expect([x, y, Math.min(width, 2000), height, warnings]).toEqual(about([0, 486, 2000, 162, []]));
});

it('tints a canvas by its CanvasModulate, and no other', () => {
  const nodes = ['B:ParallaxBackground', 'B/L:ParallaxLayer', 'B/L/S:Sprite2D', 'P:Parallax2D', 'P/S:Sprite2D'];
  expect(pluck(imported(...nodes, 'Night:CanvasModulate; color = Color(0, 0, 1, 1)').layers, 'tint')).toEqual([
    undefined,
    '#0000ff',
  ]);
});

it.each([
  [
    'fill_from = Vector2(0, 0.25); fill_to = Vector2(0, 0.75)',
    { gradient: { direction: 'down', stops: [0, 0.25, 0.75, 1].map((at) => ({ at })) } },
  ],
  [
    'fill_to = Vector2(0.5, 0); repeat = 2',
    { gradient: { stops: ['#000000', '#ffffff', '#000000'].map((color) => ({ color })) } },
  ],
  [
    'fill = 1; fill_from = Vector2(0.5, 0.5); fill_to = Vector2(1, 0.5)',
    { gradient: { radial: true, stops: [{ at: 0 }, { at: 1 }] } },
  ],
  ['fill = 1', { gradient: { radial: true }, region: { x: 128, y: 128, width: 128, height: 128 } }],
])('converts a GradientTexture2D with %s', (fill, piece) => {
  const texture = ['#g:Gradient', `#t:GradientTexture2D; gradient = SubResource("g"); width = 900; ${fill}`];
  expect(layerOf(...texture, 'P:Parallax2D', 'P/S:Sprite2D; texture = SubResource("t")').pieces).toMatchObject([
    { ...piece, width: 900, height: 64 },
  ]);
});

describe('an AnimatedSprite2D', () => {
  const frame = (texture, duration) => `{"duration": ${duration}, "texture": ${texture}}`;
  const frames = `#f:SpriteFrames; animations = [{"frames": [${frame('ExtResource("1")', 1)}, ${frame('SubResource("whole")', 2.5)}], "loop": true, "name": &"fly", "speed": 10.0}]`;
  const sprite = (more) =>
    imported(
      '#whole:AtlasTexture; atlas = ExtResource("3"); region = Rect2(0, 0, 256, 128)',
      frames,
      'P:Parallax2D',
      `P/A:AnimatedSprite2D; sprite_frames = SubResource("f"); ${more}`,
    );

  it('plays each frame for as long as it lasts', () => {
    const world = worldOf(sprite('autoplay = "fly"').layers);
    expect([0.09, 0.02, 0.23, 0.02].map((dt) => look(world, {}, dt)[0].image)).toEqual(['wide', 'box', 'box', 'wide']);
  });

  it('stands at its frame unless the scene plays it', () => {
    expect(sprite('animation = &"fly"; frame = 1').layers[0].pieces).toEqual([
      { image: 'box', region: { x: 0, y: 0, width: 256, height: 128 }, anchor: { x: 0.5, y: 0.5 } },
    ]);
  });
});

describe('particles', () => {
  const COMMON = 'position = Vector2(400, 100); amount = 40; lifetime = 2.0; texture = ExtResource("3")';
  const FLIGHT = 'spread = 0.0; initial_velocity_min = 50.0; initial_velocity_max = 50.0';
  const CPU = [
    `P/E:CPUParticles2D; ${COMMON}; ${FLIGHT}; emission_shape = 3; emission_rect_extents = Vector2(100, 0); direction = Vector2(0, 1); gravity = Vector2(0, 20)`,
  ];
  const GPU = [
    `#m:ParticleProcessMaterial; ${FLIGHT}; emission_shape = 3; emission_box_extents = Vector3(100, 0, 1); direction = Vector3(0, 1, 0); gravity = Vector3(0, 20, 0)`,
    `P/E:GPUParticles2D; ${COMMON}; process_material = SubResource("m")`,
  ];

  it.each([
    ['CPU', CPU],
    ['GPU', GPU],
  ])('of the %s keep their amount, area and flight', (_, nodes) => {
    const { layers, warnings } = imported('P:Parallax2D', ...nodes);
    const world = worldOf(layers);
    play(world, 5.01);
    const pieces = look(world);
    expect([pieces.length, warnings]).toEqual([40, []]);
    expect(pieces.every(({ x }) => x + 50 >= 300 && x + 50 <= 500)).toBe(true);
    expect(Math.max(...pluck(pieces, 'y')) + 50).toBeCloseTo(100 + 50 * 1.96 + 10 * 1.96 ** 2, 1);
  });

  it('fill every copy of a layer that repeats', () => {
    const world = worldOf(
      imported('P:Parallax2D; repeat_size = Vector2(400, 0)', `${CPU[0]}; preprocess = 3.0`).layers,
    );
    const copies = new Set(look(world, { x: 40_000 }).map(({ x }) => Math.round((x + 50) / 400)));
    expect([...copies].map(Math.abs).sort()).toEqual([0, 1, 2]);
  });

  it('go as far as damping lets them, and fade by an alpha curve', () => {
    const curve = [
      '#c:Curve; _data = [Vector2(0, 1), 0.0, 0.0, 0, 0, Vector2(1, 0), 0.0, 0.0, 0, 0]',
      '#t:CurveTexture; curve = SubResource("c")',
    ];
    const material = `#m:ParticleProcessMaterial; ${FLIGHT}; gravity = Vector3(0, 0, 0); damping_min = 50.0; damping_max = 50.0; alpha_curve = SubResource("t")`;
    const {
      pieces: [{ velocity, acceleration }],
      fadeOut,
    } = layerOf(...curve, material, 'P:Parallax2D', GPU[1]);
    expect([2 * velocity.x + 2 * acceleration.x, velocity.x + 2 * acceleration.x]).toEqual([25, 0]);
    expect(fadeOut).toBeGreaterThan(1.8);
  });

  it('keep to their cone, fade by their ramp, and say what they lack', () => {
    const ramp =
      '#r:Gradient; offsets = PackedFloat32Array(0, 0.25, 0.5, 1); colors = PackedColorArray(1, 0, 0, 0, 1, 0, 0, 1, 1, 0, 0, 1, 1, 0, 0, 0)';
    const node =
      'P/E:CPUParticles2D; initial_velocity_min = 100.0; initial_velocity_max = 100.0; color_ramp = SubResource("r"); orbit_velocity_max = 1.0';
    const {
      layers: [layer],
      warnings,
    } = imported(ramp, 'P:Parallax2D', node);
    const downs = layer.pieces.flatMap(({ velocity }) => velocity.y);
    expect([Math.min(...downs), Math.max(...downs)]).toEqual(about([-70.71, 70.71], 2));
    expect(layer).toMatchObject({ fadeIn: 0.25, fadeOut: 0.5 });
    expect(layer.pieces[0]).toMatchObject({ tint: '#ff0000', acceleration: { y: 980 } });
    expect(warnings).toEqual([expect.stringMatching(/orbit velocity/)]);
  });
});

it("places a TileMapLayer's tiles as a TileMap's", () => {
  const set = [
    '#source:TileSetAtlasSource; texture = ExtResource("1"); separation = Vector2i(2, 0); 1:2/0 = 0; 1:2/0/texture_origin = Vector2i(0, 4)',
    '#set:TileSet; sources/5 = SubResource("source")',
    'P:Parallax2D',
  ];
  const words = Int32Array.of(3 | (2 << 16), 5 | (1 << 16), 2 | (1 << 28));
  const bytes = Buffer.concat([Buffer.alloc(2), Buffer.from(words.buffer)]);
  const modern = [
    ...set,
    `P/M:TileMapLayer; tile_set = SubResource("set"); tile_map_data = PackedByteArray("${bytes.toString('base64')}")`,
  ];
  expect(shown(...modern)).toMatchObject([{ x: 48, y: 28, width: 16, flipX: true }]);
  expect(layerOf(...modern).pieces[0].region).toEqual({ x: 18, y: 32, width: 16, height: 16 });
  expect(
    layerOf(...set, `P/M:TileMap; tile_set = SubResource("set"); layer_0/tile_data = PackedInt32Array(${words})`),
  ).toEqual(layerOf(...modern));
});

it('makes an image of a polygon that a headless world knows the size of', () => {
  expect(shown('P:Parallax2D', 'P/S:Polygon2D; polygon = PackedVector2Array(10, 20, 90, 20, 50, 60)')).toMatchObject([
    { x: 10, y: 20, width: 80, height: 40 },
  ]);
});
