import { quote } from '../../config/errors.js';
import { GRADIENT_SIZE } from '../../config/gradient-options.js';
import type { Rect, Size } from '../../math/geometry.js';
import type { PieceConfig } from '../../pieces/options.js';
import { hexOf, type Rgba, WHITE } from '../reading/color.js';
import { omitDefaults } from '../reading/defaults.js';
import { warnOfProfile } from '../reading/image-colors.js';
import type { ImportJob } from '../reading/import.js';
import { type TimedFrame, timelineOf } from '../reading/timeline.js';
import { isInProject } from './files.js';
import { gradientOf, Ramp } from './gradient.js';
import type { GodotObject } from './object.js';
import { type ProjectSettings, REPEAT_MODES, type Sampling } from './project.js';
import type { GodotNode } from './tree.js';

/** A texture, or a part of one, as a piece shows it. */
export interface Art {
  options: Pick<PieceConfig, 'image' | 'gradient' | 'region' | 'cell' | 'frames' | 'regions' | 'fps' | 'loop'>;
  /** Its size in Godot's px. Undefined if the scene does not say, and the image file's size applies. */
  size?: Size;
  /** Its image's path. */
  file?: string;
  /** The texture's own sampling settings. */
  sampling: Sampling;
  /** An AtlasTexture's transparent border: x and y are added before the image, and width and height in total. */
  margin?: Rect;
}

const MAX_TEXTURE_DEPTH = 8;

/** Crops art to a rectangle, given in the art's own px. */
export function cutArt(art: Art, part: Rect): Art {
  const { region, regions, gradient } = art.options;
  const cut = (whole: Partial<Rect> | undefined): Rect => {
    const ratio = (side: keyof Size): number =>
      gradient && art.size ? (whole?.[side] ?? GRADIENT_SIZE) / art.size[side] : 1;
    const [across, down] = [ratio('width'), ratio('height')];
    return {
      x: (whole?.x ?? 0) + part.x * across,
      y: (whole?.y ?? 0) + part.y * down,
      width: part.width * across,
      height: part.height * down,
    };
  };
  const options = regions ? { ...art.options, regions: regions.map(cut) } : { ...art.options, region: cut(region) };
  return { ...art, options, size: { width: part.width, height: part.height } };
}

/** Reads the textures of one node. */
export class ArtReader {
  isQuiet = false;
  constructor(
    private readonly job: ImportJob,
    readonly project: ProjectSettings,
    private readonly node: GodotNode,
  ) {}

  warn(problem: string): void {
    if (!this.isQuiet) this.job.warn(this.node.place, problem);
  }

  /** Returns the resource. If its file was not read, warns and returns undefined. */
  ifLoaded(resource: GodotObject | undefined, loss = 'what uses it is left out'): GodotObject | undefined {
    if (resource?.file === undefined) return resource;
    if (/\.tres$/i.test(resource.file)) this.job.warnOfFile(resource.file, loss);
    else this.job.warn(`file ${quote(resource.file)}`, `it is binary, so ${loss}; save it as .tres.`);
    return undefined;
  }

  /** @param needed whether to warn if the size is only in a file that cannot be read */
  sizeOf({ size, file }: Art, needed = true): Size | undefined {
    const found = size ?? (file === undefined ? undefined : this.project.sizeOf(file));
    if (!found && needed && file) this.job.warnOfFile(file, 'what depends on its size may be misplaced');
    return found;
  }

  /** Undefined if the texture is empty, or if it cannot be imported, which gives a warning. */
  read(texture: GodotObject | undefined, depth = 0): Art | undefined {
    if (!texture) return undefined;
    if (texture.file !== undefined && !/\.(t?res|atlastex|[sc]tex|tex)$/i.test(texture.file))
      return this.image(texture.file);
    if (!this.ifLoaded(texture)) return undefined;
    if (depth > MAX_TEXTURE_DEPTH) throw texture.fail('atlas', 'this texture includes itself; break that loop.');
    const inner = (key: string): Art | undefined => this.read(texture.resource(key), depth + 1);
    if (texture.type === 'atlastexture') return atlasArt(texture, inner('atlas'));
    if (texture.type === 'animatedtexture') return this.animated(texture, inner);
    if (texture.type.startsWith('gradienttexture')) return this.gradient(texture);
    if (texture.type === 'canvastexture') {
      const art = texture.has('diffuse_texture') ? inner('diffuse_texture') : colorArt(WHITE);
      return art && { ...art, sampling: { ...art.sampling, ...samplingIn(texture) } };
    }
    if (texture.has('load_path')) return this.imported(texture);
    this.warn(`its ${texture.typeName} is not an image file, so it is left out.`);
    return undefined;
  }

  /** Combines frames into one animated picture. */
  animate(frames: readonly { art: Art | undefined; seconds: number }[], loop: boolean): Art | undefined {
    const arts = frames.flatMap(({ art, seconds }) =>
      art?.options.image && !art.options.regions && seconds > 0 ? { art, seconds } : [],
    );
    if (arts.length < 2) return frames.find(({ art }) => art)?.art;
    const isCut = arts.some(({ art }) => art.options.region);
    const sizes = arts.map(({ art }) => this.sizeOf(art, isCut));
    const shapes = new Set(arts.map(({ art }, n) => JSON.stringify([sizes[n], art.margin])));
    if (shapes.size > 1) this.warn('its frames differ in size, and are all drawn at that of the first.');
    if (arts.length < frames.length) this.warn('frames that are not images are left out of its animation.');
    const shown = arts.map(({ art: { options }, seconds }, n) => {
      const whole = isCut ? (options.region ?? sizes[n]) : undefined;
      return { image: options.image as string, region: whole && { x: 0, y: 0, ...whole }, seconds };
    });
    return { ...arts[0].art, options: { ...timelineOf(shown as TimedFrame[]), loop } };
  }

  private image(file: string): Art | undefined {
    if (file === '' || file.startsWith('uid:')) {
      this.warn('its texture has no path, so it is left out; save the scene again from Godot.');
      return undefined;
    }
    const scale = this.project.scaleOf(file);
    if (scale === undefined) this.job.warnOfFile(file, 'its size_limit is not applied');
    if (!this.isQuiet && isInProject(file)) warnOfProfile(this.job, file);
    return {
      options: { image: this.job.image(file, this.node.place, scale) },
      file,
      sampling: this.project.samplingOf(file),
    };
  }

  /**
   * A texture that was "made unique" refers only to Godot's cache. Find the image whose .import file has the same hash.
   */
  private imported(texture: GodotObject): Art | undefined {
    const [, name = '', hash] = /([^/]+)-([\da-f]{32})\.[^/]+$/.exec(texture.text('load_path')) ?? [];
    const isSource = (path: string): boolean =>
      this.job.neighbours.parse(`${path}.import`, (text) => text.includes(hash)) === true;
    const folders = hash ? texture.sources[0].folders() : [];
    const file = folders.map((folder) => folder + name).find(isSource);
    if (file) return this.image(file);
    this.warn(`its texture is a copy of ${quote(name)}, which was not found, so it is left out; use the image itself.`);
    return undefined;
  }

  private animated(texture: GodotObject, inner: (key: string) => Art | undefined): Art | undefined {
    const rate = this.project.isGodot3 ? texture.number('fps', 4) : texture.number('speed_scale', 1);
    const frames = Array.from({ length: Math.max(1, Math.min(texture.number('frames', 1), 256)) }, (_, n) => {
      const own = texture.resource(`frame_${n}/texture`);
      if (own?.type === 'animatedtexture')
        throw texture.fail(`frame_${n}/texture`, 'an AnimatedTexture cannot include one; use images.');
      const seconds = this.project.isGodot3
        ? (rate && 1 / rate) + texture.number(`frame_${n}/delay_sec`, 0)
        : rate && texture.number(`frame_${n}/duration`, 1) / Math.abs(rate);
      return { art: inner(`frame_${n}/texture`), seconds: texture.flag('pause', false) ? 0 : seconds };
    });
    return this.animate(frames, !texture.flag(texture.keyAmong('one_shot', 'oneshot'), false));
  }

  private gradient(texture: GodotObject): Art | undefined {
    const gradient = this.ifLoaded(texture.resource('gradient'));
    const isFlat = texture.type !== 'gradienttexture2d';
    const width = texture.number('width', isFlat ? (this.project.isGodot3 ? 2048 : 256) : 64);
    const height = isFlat ? 1 : texture.number('height', 64);
    if (!gradient || !(width > 0 && height > 0)) return undefined;
    if (texture.number('fill', 0) > 1) this.warn("its gradient's fill is drawn as a round one.");
    return { options: omitDefaults(gradientOf(texture, new Ramp(gradient))), size: { width, height }, sampling: {} };
  }
}

/** One px of a colour, ignoring its alpha. */
export function colorArt(color: Rgba): Art {
  return { options: { image: hexOf(color) }, size: { width: 1, height: 1 }, sampling: {} };
}

/** The sampling settings that a Godot 4 node or a CanvasTexture sets itself, rather than inherits. */
export function samplingIn(object: GodotObject): Sampling {
  const filter = object.number('texture_filter', 0);
  return omitDefaults({
    nearest: filter === 0 ? undefined : filter % 2 === 1,
    repeat: REPEAT_MODES[object.number('texture_repeat', 0) - 1],
  });
}

function atlasArt(texture: GodotObject, atlas: Art | undefined): Art | undefined {
  const region = texture.rect('region');
  if (!atlas || !(region.width > 0 && region.height > 0)) return atlas;
  return { ...cutArt(atlas, region), margin: texture.rect('margin') };
}
