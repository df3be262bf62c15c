import { fromGodot } from 'bitecs-parallax/formats';
import { PNG } from 'pngjs';
import { expect, it } from 'vitest';
import { look, refusal, worldOf } from '../../support/worlds.js';
import { IMAGE_FILES, imported, layerOf, reading, shown, tscn } from './scenes.js';

const FULL = 'anchor_right = 1.0; anchor_bottom = 1.0';
const edgesOf = ([{ x, y, width, height }]) => [x, y, x + width, y + height].map(Math.round);

it.each([
  ['-50, -40', 'offset_right = 500.0; offset_bottom = 500.0', [0, 0, 800, 600]],
  ['50, 40', 'offset_left = -90.0; offset_top = -90.0', [0, 0, 800, 600]],
  ['-50, -40', '', [-50, -40, 750, 560]],
])('puts an overlay on a canvas with the offset %s and %j where Godot does', (offset, margins, edges) => {
  expect(
    edgesOf(shown(`B:ParallaxBackground; offset = Vector2(${offset})`, `B/R:ColorRect; ${FULL}; ${margins}`)),
  ).toEqual(edges);
});

it("does not repeat a tiled overlay past the edge that its canvas's offset brings into view", () => {
  const pieces = shown('B:ParallaxBackground; offset = Vector2(50, 40)', `B/R:TextureRect; ${FULL}; stretch_mode = 1`);
  expect(edgesOf(pieces).slice(0, 2)).toEqual([50, 40]);
});

const MULTIPLY = ['#mul:CanvasItemMaterial; blend_mode = 3', 'B:ParallaxBackground'];
const SHADE = 'material = SubResource("mul"); self_modulate = Color(1, 1, 1, 0.5)';

it.each(['offset_right = 200.0; offset_bottom = 100.0', FULL])(
  'multiplies by a colour whatever its alpha: %s',
  (box) => {
    const { layers, warnings } = imported(
      ...MULTIPLY,
      `B/R:ColorRect; ${SHADE}; ${box}; color = Color(0.2, 0.4, 0.8, 0.1)`,
    );
    expect([look(worldOf(layers)), warnings]).toMatchObject([
      [{ image: '#3366cc', opacity: 1, blend: 'multiply' }],
      [],
    ]);
  },
);

it('multiplies by gradients and particles whatever their alpha, but not by a node that is faded out', () => {
  const ramp = '#ramp:Gradient; colors = PackedColorArray(1, 0, 0, 0.5, 0, 0, 1, 0)';
  const texture = '#fade:GradientTexture2D; gradient = SubResource("ramp")';
  for (const node of ['Sprite2D; texture = SubResource("fade")', 'CPUParticles2D; color_ramp = SubResource("ramp")'])
    expect(JSON.stringify(layerOf(ramp, texture, ...MULTIPLY, `B/N:${node}; ${SHADE}`))).not.toMatch(/opacity|fade/);
  expect(layerOf(...MULTIPLY, `B/S:Sprite2D; ${SHADE}; modulate = Color(1, 1, 1, 0)`).pieces[0].opacity).toBe(0);
});

it('warns of multiplying by an image only if it has an alpha channel', () => {
  const warningsFor = (colorType) =>
    fromGodot(
      tscn(...MULTIPLY, `B/S:Sprite2D; ${SHADE}`),
      reading({ wide: PNG.sync.write(new PNG({ width: 2, height: 2 }), { colorType }) }),
    ).warnings;
  expect(warningsFor(6)).toEqual([expect.stringMatching(/^node "B\/S": .*multiply ignores alpha.*remove/)]);
  expect(warningsFor(2)).toEqual([]);
});

const SVG = '<svg xmlns="http://www.w3.org/2000/svg" width="40" height="20"/>';
function resized(image, params, node = 'Sprite2D', format = 3) {
  const scene = tscn('B:ParallaxBackground', `B/S:${node}`)
    .replace('res://wide', `res://${image}`)
    .replace('format=3', `format=${format}`);
  const files = { 'a.svg': SVG, 'a.png': IMAGE_FILES.wide, [`${image}.import`]: `[params]\n${params}` };
  return fromGodot(scene, reading(files));
}

it.each([
  ['a.svg', 'svg/scale=4.0', 2, 4],
  ['a.svg', 'svg/scale=4.0\nprocess/size_limit=80', 3, 2],
  ['a.png', 'svg/scale=4.0\nsize_limit=64', 2, 0.25],
  ['a.png', 'process/size_limit=64', 3, 0.25],
  ['a.png', 'process/size_limit=512', 3, undefined],
  ['a.png', 'process/size_limit="', 3, undefined],
])('sizes %s by %j, in format %d', (image, params, format, scale) => {
  const { layers, warnings } = resized(image, params, 'Sprite2D', format);
  expect([layers[0].pieces[0].scaleX, layers[0].pieces[0].scaleY, warnings]).toEqual([scale, scale, []]);
});

it('counts regions and minimum sizes in the px of the resized image', () => {
  const pieceOf = (node) => resized('a.svg', 'svg/scale=4.0', node).layers[0].pieces[0];
  expect(pieceOf('Sprite2D; region_enabled = true; region_rect = Rect2(80, 0, 80, 40)')).toMatchObject({
    region: { x: 20, y: 0, width: 20, height: 10 },
    scaleX: 4,
  });
  expect(pieceOf('TextureRect')).toMatchObject({ width: 160, height: 80 });
  expect(resized('lost.png', 'process/size_limit=64').warnings).toEqual([
    expect.stringMatching(/lost.png.*size_limit/),
  ]);
});

it.each(['-1.#QNAN', '1.#QNAN0', '1.#SNAN', '-1.#IND', '1.#INF00', '-nan', '-nan(ind)', 'inf_neg', '-inf'])(
  'reads past %s in a node that it does not need, and refuses it in one that it does',
  (word) => {
    const scene = [
      'P:Parallax2D',
      'P/S:Sprite2D',
      `Dust:CPUParticles2D; spread = ${word}; gravity = Vector2(${word}, 0)`,
    ];
    expect(imported(...scene).layers).toHaveLength(1);
    expect(refusal(() => imported('P:Parallax2D', `P/S:Sprite2D; rotation = ${word}`)).message).toMatch(
      /rotation is not a number/,
    );
  },
);

it('leaves out particles that Godot saved with a NaN, and keeps the rest', () => {
  expect(imported('P:Parallax2D', 'P/S:Sprite2D', 'P/Dust:CPUParticles2D; spread = -1.#QNAN')).toMatchObject({
    layers: [{ id: 'P' }],
    warnings: [expect.stringMatching(/^node "P\/Dust": its spread is not a number/)],
  });
});
