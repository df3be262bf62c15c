import { dirname, relative, resolve, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import * as v from 'valibot';
import { fitScreen } from '../cameras/screen.js';
import { badArgument, quote } from '../config/errors.js';
import { parseArgument } from '../config/parse.js';
import { type ScreenConfig, screenSchema } from '../config/screen-options.js';
import { flag, name, object, positive } from '../config/values.js';
import { engineOf } from '../ecs/engine.js';
import { pathOfName } from '../formats/reading/image-names.js';
import { nameOfPath } from '../formats/reading/paths.js';
import type { Size } from '../math/geometry.js';
import { acceptScene } from '../scene/config/accept.js';
import { spawnAccepted } from '../scene/spawn.js';
import { createParallaxWorld, type ParallaxOptions, type ParallaxWorld, step } from '../world.js';
import { ImageFiles } from './image-files.js';
import { importFile, inFile } from './import-file.js';
import { spelledAsOnDisk } from './named-files.js';

/** The options of `openScene`. */
export interface OpenSceneOptions<W extends ParallaxWorld = ParallaxWorld> extends Omit<ParallaxOptions, 'viewport'> {
  /** The size of the canvas that the scene's `screen` is fitted to, in CSS px. Default 1920 x 1080, but with no `screen` a given `world` keeps its viewport. */
  canvas?: Size;
  /** The size that the scene was designed for, px. Default the scene's own, or none. */
  screen?: ScreenConfig;
  /** A world to spawn the layers in, which keeps its own `seed`, `maxPieces` and `onWarning`. Default a new one. */
  world?: W;
  /** The folder that image names count from, for a scene that is mounted with a `baseUrl`. Default the scene's own. */
  imageFolder?: string;
  /** For another tool's file: also takes what has no parallax. Default false. */
  all?: boolean;
  /** For a Godot scene: the project's folder. Default the nearest above the scene that has a project.godot. */
  root?: string;
  /** The code page of a file that is not UTF-8, such as 'windows-1252'. Default none. */
  encoding?: string;
}

const optionsSchema = object({
  canvas: v.optional(v.object({ width: positive, height: positive }, '{ width, height }'), {
    width: 1920,
    height: 1080,
  }),
  screen: v.optional(screenSchema),
  world: v.optional(v.unknown()),
  seed: v.optional(v.unknown()),
  maxPieces: v.optional(v.unknown()),
  onWarning: v.optional(v.unknown()),
  imageFolder: v.optional(name),
  all: v.optional(flag),
  root: v.optional(name),
  encoding: v.optional(name),
});

/**
 * Spawns a scene file of any supported format, with image sizes and skylines read from the image files and sheets. The world then
 * has the pieces and the ground that `mountParallax` gives on such a canvas. If it rejects, no layer has been added.
 * @param file a path, or a `file:` URL
 */
export async function openScene<W extends ParallaxWorld = ParallaxWorld>(
  file: string | URL,
  options: OpenSceneOptions<W> = {},
): Promise<W> {
  const { canvas, screen, imageFolder, all, root, encoding } = parseArgument(optionsSchema, options, 'options');
  const path = pathOf(file);
  const { seed, maxPieces, onWarning } = options;
  const world = options.world ?? (createParallaxWorld({ viewport: canvas, seed, maxPieces, onWarning }) as W);
  const engine = engineOf(world);
  const { images, cameras, warn } = engine;
  const { backend } = images;
  const folder = spelledAsOnDisk(resolve(imageFolder ?? dirname(path)));
  // In a world that has a scene already, image names go on counting from that scene's folder.
  const files = backend instanceof ImageFiles ? backend : new ImageFiles(folder);
  const wrongCases = new Set<string>();
  const nameOf = (image: string, written: string | undefined): string => {
    const onDisk = nameOfPath(relative(files.folder, image).split(sep).join('/'));
    if (written !== undefined && resolve(folder, pathOfName(written)) !== image)
      wrongCases.add(
        `image ${quote(written)}: most servers will not find it, as its file is ${quote(onDisk)}; use that name.`,
      );
    return written !== undefined && files.folder === folder ? written : onDisk;
  };
  const { scene, warnings } = await importFile(path, { all, root, encoding, imageFolder }, nameOf);
  images.backend = files;
  try {
    files.frames.give(files.framesOf(scene.sheets ?? []), () => spawnAccepted(engine, acceptScene(scene)));
  } catch (error) {
    images.backend = backend;
    throw inFile(path, error);
  }
  const { width, height, pixelRatio } = fitScreen(screen ?? scene.screen, canvas, 1);
  cameras.pixelRatio = pixelRatio;
  if (options.canvas ?? screen ?? scene.screen) cameras.viewports[0].place({ x: 0, y: 0, width, height });
  for (const warning of [...warnings, ...wrongCases]) warn(`${path}: ${warning}`);
  step(world, 0);
  return world;
}

function pathOf(file: string | URL): string {
  const text = String(parseArgument(v.union([name, v.instance(URL)], 'a path'), file, 'file'));
  if (/^https?:/i.test(text))
    throw badArgument('file', text, 'a path on this disk; download the scene and its images first');
  return text.startsWith('file:') ? fileURLToPath(text) : text;
}
