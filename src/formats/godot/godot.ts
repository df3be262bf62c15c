import { backgroundOf } from '../reading/color.js';
import type { SceneFile } from '../reading/decode.js';
import { omitDefaults } from '../reading/defaults.js';
import { ImportJob, type ImportOptions, type ImportResult } from '../reading/import.js';
import { GodotFile, GodotFiles } from './files.js';
import { layersOf } from './layers.js';
import { ProjectSettings } from './project.js';
import { TreeBuilder } from './tree.js';
import { parseTscn } from './tscn.js';
import { Walk } from './walk.js';

/** Converts the parallax nodes of a Godot 3 or 4 scene (.tscn). Image paths are relative to the project's root. */
export function fromGodot(file: SceneFile, options: ImportOptions = {}): ImportResult {
  const job = new ImportJob(options, 'texels');
  const files = new GodotFiles(job.neighbours);
  const scene = new GodotFile(files, parseTscn(job.decode(file), 'scene'));
  const project = new ProjectSettings(job.neighbours, scene.format === 2);
  const walk = new Walk(job, project);
  walk.run(new TreeBuilder(files).build(scene));
  const layers = layersOf(walk.drawn, project.size);
  if (job.all && project.clearColor) job.add(backgroundOf(project.clearColor, Math.min(0, layers[0]?.zIndex ?? 0)));
  for (const layer of layers) job.add(layer);
  const lacking = walk.mayHaveParallax ? undefined : 'Parallax2D or ParallaxBackground';
  return job.finish(lacking, omitDefaults({ screen: project.screen }));
}
