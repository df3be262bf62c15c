import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fromGodot } from 'bitecs-parallax/formats';
import { openScene } from 'bitecs-parallax/node';
import { expect, it, onTestFinished } from 'vitest';
import { look } from '../../support/worlds.js';
import { IMAGE_FILES, reading, tscn } from './scenes.js';

const SCRIPT = 'script = ExtResource("2")';
const eachFrame = (...lines) => ['func _process(delta):', ...lines].join('\n\t');

function imported(script, ...nodes) {
  const { layers, warnings } = fromGodot(tscn(...nodes), reading({ ...IMAGE_FILES, 'a.gd': script }));
  return { velocities: layers.map(({ velocity }) => velocity && [velocity.x, velocity.y]), warnings };
}

const onLayer = (script, values = '') =>
  imported(
    script,
    'B:ParallaxBackground',
    `B/L:ParallaxLayer; ${SCRIPT}; motion_scale = Vector2(0.5, 0.25); ${values}`,
    'B/L/S:Sprite2D',
  );

it.each([
  [eachFrame('motion_offset.x -= 20 * delta'), [-20, 0]],
  [eachFrame('self.motion_offset.y += delta * .5e1;'), [0, 5]],
  [eachFrame('motion_offset.x = motion_offset.x + 1_000 * delta / 8'), [125, 0]],
  [eachFrame('motion_offset = Vector2(', '  motion_offset.x - delta, # left', 'motion_offset.y)'), [-1, 0]],
  [eachFrame('var step := Vector2(0, delta * 3)', 'motion_offset += step; motion_offset.x -= \\', 'delta'), [-1, 3]],
  [eachFrame('motion_offset += Vector2(3, -4).normalized() * 10 * delta'), [6, -8]],
  [eachFrame('motion_offset += motion_scale * 8 * delta'), [4, 2]],
  [eachFrame('motion_offset.x += 5 / 2 * delta', 'motion_offset.y += float(5) / 2 * delta'), [2, 2.5]],
  ['func _process(_d: float) -> void: motion_offset += Vector2.UP * _d', [0, -1]],
  [`${eachFrame('motion_offset.x += delta')}\nfunc _physics_process(t):\n  motion_offset.x += 2 * t`, [3, 0]],
  [
    `tool\nextends ParallaxLayer\nexport(float, 0, 99) var gust = -15\nfunc _ready():\n\tset_process(true)\n${eachFrame('motion_offset.x += gust / 2 * delta')}`,
    [-7.5, 0],
  ],
  [
    `\ufeffclass_name Fog extends ParallaxLayer\r\n## A #1 fog\r\nconst PACE: float = 3\r\n@export_group("Wind")\r\n@export var lens: Camera2D\r\n@export var title = "a # b"\r\n${eachFrame('"""Drifts."""', 'motion_offset -= (PACE * Vector2.ONE) * delta')}\r\n`,
    [-3, -3],
  ],
])('takes %j for a velocity', (script, velocity) => {
  expect(onLayer(script)).toEqual({ velocities: [velocity], warnings: [] });
});

it.each([
  ['export var PACE = 1', 'PACE = 7', 7],
  ['@export_range(0, 9, 0.5)\nvar PACE: float', 'PACE = 7.5', 7.5],
  ['@export var wind := Vector2(1, 1)\n@onready var PACE = wind.y * 2', 'wind = Vector2(0, 4)', 8],
  ['@export var wind = 1\nvar PACE = wind * 2', 'wind = 4', 2],
  ['var PACE = 1', 'PACE = 7', 1],
])("gives %j the scene's %j as Godot does", (members, values, x) => {
  const script = `${members}\n${eachFrame('motion_offset.x += PACE * delta')}`;
  expect(onLayer(script, values)).toEqual({ velocities: [[x, 0]], warnings: [] });
});

const STEADY = eachFrame('motion_offset.x += 5 * delta');
it.each([
  eachFrame('motion_offset.x += 5'),
  eachFrame('motion_offset.x = 5 * delta'),
  eachFrame('motion_offset.x += delta * delta'),
  eachFrame('motion_offset.x += motion_offset.y * delta'),
  eachFrame('motion_offset.x = motion_offset.y + delta'),
  eachFrame('motion_offset.x += int(90 * delta)'),
  eachFrame('motion_offset.x += delta / 0'),
  eachFrame('motion_offset += 5 * delta'),
  eachFrame('motion_offset.x += Game.pace * delta'),
  eachFrame('motion_offset.x += randf() * delta'),
  eachFrame('motion_offset.x += delta if visible else 0'),
  eachFrame('scroll_offset.x += delta'),
  eachFrame('if visible:', '\tmotion_offset.x += delta'),
  eachFrame(`motion_offset.x += ${'('.repeat(9999)}delta${')'.repeat(9999)}`),
  eachFrame('pass'),
  `${STEADY}\n\tmotion_offset.y = 0`,
  `${STEADY}; rotation += delta`,
  `var pace = 1\n${eachFrame('pace += 1', 'motion_offset.x += pace * delta')}`,
  `var pace = 1 setget set_pace\n${STEADY}`,
  `var pace = 1:\n\tget: return 2\n${STEADY}`,
  `var start = motion_offset\n${eachFrame('motion_offset = start + Vector2.ONE * delta')}`,
  `extends "res://other.gd"\n${STEADY}`,
  `extends Scroller\n${STEADY}`,
  `${STEADY}\nfunc _ready():\n\tset_process(false)`,
  `${STEADY}\nfunc push(delta):\n\tmotion_offset.x += delta`,
  undefined,
])('only warns of script %#', (script) => {
  expect(onLayer(script)).toEqual({
    velocities: [undefined],
    warnings: ['node "B/L": its script is not carried over; if that scrolls a layer, give the layer a velocity.'],
  });
});

it('does not move a node that is not processed', () => {
  expect(onLayer(STEADY, 'process_mode = 4').velocities).toEqual([undefined]);
});

const onBackground = (property, values = '', ...others) =>
  imported(
    eachFrame(`${property} += Vector2(8, 8) * delta`),
    `B:ParallaxBackground; ${SCRIPT}; scroll_base_scale = Vector2(3, 1); ${values}`,
    'B/L:ParallaxLayer; motion_scale = Vector2(0.5, 0); scale = Vector2(7, 7)',
    'B/L/S:Sprite2D',
    ...others,
  );

it("scales a background's scroll as Godot does, and not by a layer's own scale", () => {
  expect(onBackground('scroll_base_offset', '', 'C:Camera2D')).toEqual({ velocities: [[4, 0]], warnings: [] });
  expect(onBackground('scroll_offset')).toEqual({ velocities: [[12, 0]], warnings: [] });
  expect(onBackground('scroll_offset', 'scale = Vector2(2, 2)').velocities).toEqual([[24, 0]]);
  expect(onBackground('$L.motion_offset').velocities).toEqual([[8, 8]]);
});

it('warns where a camera or a limit keeps the script from scrolling', () => {
  const warned = (pattern) => ({ velocities: [undefined], warnings: [expect.stringMatching(pattern)] });
  expect(onBackground('scroll_offset', '', 'C:Camera2D')).toEqual(warned(/^node "B": .*Camera2D overwrites/));
  expect(onBackground('scroll_base_offset', 'scroll_limit_end = Vector2(900, 0)')).toEqual(warned(/limit/));
});

it("adds a Parallax2D's script to its autoscroll, whatever its scroll_scale", () => {
  const node = `P:Parallax2D; ${SCRIPT}; scroll_scale = Vector2(0.1, 0.1); repeat_size = Vector2(256, 0); autoscroll = Vector2(1, 0)`;
  expect(imported(eachFrame('scroll_offset.x += 5 * delta'), node, 'P/S:Sprite2D').velocities).toEqual([[6, 0]]);
});

it('follows a script above the parallax to the nodes that it names', () => {
  const script = `@onready var far: Parallax2D = $"Far"\n${eachFrame('far.scroll_offset.x -= delta', 'get_node("Near").scroll_offset.x -= 2 * delta')}`;
  const nodes = ['Far', 'Near'].flatMap((name) => [`Level/${name}:Parallax2D`, `Level/${name}/S:Sprite2D`]);
  expect(imported(script, `Level:Node2D; ${SCRIPT}`, ...nodes)).toEqual({
    velocities: [
      [-1, 0],
      [-2, 0],
    ],
    warnings: [],
  });
});

it('reads a script that is built into the scene', () => {
  const source = `#own:GDScript; script/source = "# \\"Clouds\\"\n${eachFrame('scroll_offset.y += 9 * delta')}\n"`;
  expect(imported(undefined, source, 'P:Parallax2D; script = SubResource("own")', 'P/S:Sprite2D')).toEqual({
    velocities: [[0, 9]],
    warnings: [],
  });
});

it('finds the script on disk, and the pieces then move', async () => {
  const folder = mkdtempSync(join(tmpdir(), 'scripted-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const files = {
    ...IMAGE_FILES,
    'a.gd': eachFrame('scroll_offset.x += 100 * delta'),
    'a.tscn': tscn(`P:Parallax2D; ${SCRIPT}`, 'P/S:Sprite2D; centered = false'),
  };
  for (const [name, contents] of Object.entries(files)) writeFileSync(join(folder, name), contents);
  expect(look(await openScene(join(folder, 'a.tscn')), {}, 0.05)[0].x).toBeCloseTo(5);
});
