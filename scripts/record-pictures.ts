import { execFileSync } from 'node:child_process';
import { cpSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';

/*
 * Has Tiled and Godot 3 draw the importers' fixtures, for the pixel tests to compare with. It needs tmxrasterizer,
 * godot3 and xvfb-run, which Debian has in the packages tiled, godot3 and xvfb.
 */

const namesIn = (folder: string, ending: string): string[] =>
  readdirSync(folder).flatMap((name) => (name.endsWith(ending) ? name.slice(0, -ending.length) : []));

const maps = 'test/fixtures/tiled';
for (const name of namesIn(maps, '.tmx')) {
  const env = { ...process.env, QT_QPA_PLATFORM: 'offscreen' };
  execFileSync('tmxrasterizer', ['--no-smoothing', `${maps}/${name}.tmx`, `${maps}/${name}.png`], { env });
}

const scenes = resolve('test/fixtures/godot3');
// The view's top-left corner is at 40, 32.
const SHOOT = `extends SceneTree
func _init():
	VisualServer.set_default_clear_color(Color(0, 0, 0))
	var camera = Camera2D.new()
	camera.position = Vector2(200, 132)
	for name in ${JSON.stringify(namesIn(scenes, '.tscn'))}:
		var scene = load("res://%s.tscn" % name).instance()
		root.add_child(scene)
		root.add_child(camera)
		camera.make_current()
		for frame in 4:
			yield(self, "idle_frame")
			camera.force_update_scroll()
		var image = root.get_texture().get_data()
		image.flip_y()
		image.convert(Image.FORMAT_RGB8)
		image.save_png("${scenes}/%s.png" % name)
		root.remove_child(camera)
		scene.free()
	quit()
`;
const project = mkdtempSync(join(tmpdir(), 'godot-'));
const godot = (...options: string[]): void =>
  void execFileSync('xvfb-run', ['-a', 'godot3', '--path', project, '--audio-driver', 'Dummy', ...options], {
    timeout: 120_000,
  });
cpSync(scenes, project, { recursive: true });
writeFileSync(join(project, 'shoot.gd'), SHOOT);
// The editor imports the images, and is left running by a script that waits for that.
writeFileSync(
  join(project, 'wait.gd'),
  'tool\nextends SceneTree\nfunc _init():\n\tyield(create_timer(8), "timeout")\n\tquit()\n',
);
godot('--editor', '--script', 'wait.gd');
godot('--script', 'shoot.gd');
rmSync(project, { recursive: true });
