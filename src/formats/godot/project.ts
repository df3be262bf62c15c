import { ParallaxError } from '../../config/errors.js';
import type { ScreenConfig } from '../../config/screen-options.js';
import { HUGE } from '../../config/values.js';
import type { Size } from '../../math/geometry.js';
import type { Rgba } from '../reading/color.js';
import { decode } from '../reading/decode.js';
import { omitDefaults } from '../reading/defaults.js';
import { imageSizeOf } from '../reading/image-size.js';
import type { Neighbours } from '../reading/neighbours.js';
import { isInProject } from './files.js';
import { entryOf, isCall, parseTscn, type Value } from './tscn.js';

export type Repeating = 'clamp' | 'repeat' | 'mirror';

/** How a texture is sampled. A setting that no file gives is undefined. */
export interface Sampling {
  nearest?: boolean;
  repeat?: Repeating;
}

export const REPEAT_MODES: readonly Repeating[] = ['clamp', 'repeat', 'mirror'];

/** The settings in project.godot and in the .import files beside images. */
export class ProjectSettings {
  readonly isRead: boolean;
  /** The size of the game's window, or Godot's default. */
  readonly size: Size;
  private readonly settings: Map<string, Value>;
  private readonly imports = new Map<string, Sampling>();
  private readonly scales = new Map<string, number | undefined>();
  private readonly sizes = new Map<string, Size | undefined>();

  constructor(
    private readonly neighbours: Neighbours,
    readonly isGodot3: boolean,
  ) {
    const settings = this.settingsIn('project.godot');
    this.isRead = settings !== undefined;
    this.settings = settings ?? new Map();
    const sideOf = (side: string, fallback: number): number => {
      const value =
        this.settings.get(`display/window/size/viewport_${side}`) ?? this.settings.get(`display/window/size/${side}`);
      return typeof value === 'number' && value > 0 && value <= HUGE ? value : fallback;
    };
    this.size = { width: sideOf('width', isGodot3 ? 1024 : 1152), height: sideOf('height', isGodot3 ? 600 : 648) };
  }

  /** Undefined if the project has no stretch mode. */
  get screen(): ScreenConfig | undefined {
    const stretch = (key: string): Value | undefined => this.settings.get(`display/window/stretch/${key}`);
    if (!['2d', 'canvas_items', 'viewport'].includes(String(stretch('mode')))) return undefined;
    const scale = stretch('scale') ?? stretch('shrink');
    const divisor = typeof scale === 'number' && scale >= 0.01 && scale <= 100 ? scale : 1;
    const [width, height] = [this.size.width / divisor, this.size.height / divisor];
    const integer = stretch('scale_mode') === 'integer' || undefined;
    const aspect = stretch('aspect');
    if (aspect === 'keep_width') return omitDefaults({ width, integer });
    if (aspect === 'keep_height') return omitDefaults({ height, integer });
    return omitDefaults<ScreenConfig>({ width, height, fit: aspect === 'expand' ? undefined : 'letterbox', integer });
  }

  /** What shows where nothing is drawn, if the project sets it. */
  get clearColor(): Rgba | undefined {
    const value = this.settings.get(`rendering/environment/${this.isGodot3 ? '' : 'defaults/'}default_clear_color`);
    const [red, green, blue] = isCall(value) ? value.args.map((part) => Number(part) || 0) : [];
    return blue === undefined ? undefined : [red, green, blue, 1];
  }

  /** Godot 4's default for all nodes. */
  get sampling(): Sampling {
    if (!this.isRead || this.isGodot3) return {};
    const setting = (key: string): Value | undefined =>
      this.settings.get(`rendering/textures/canvas_textures/default_texture_${key}`);
    return {
      nearest: setting('filter') === 0 || setting('filter') === 3,
      repeat: REPEAT_MODES[Number(setting('repeat') ?? 0)],
    };
  }

  /** Godot 3 keeps the sampling settings in each image's .import file. */
  samplingOf(image: string): Sampling {
    if (!this.isGodot3) return {};
    const sampling = this.imports.get(image) ?? this.readImport(image);
    this.imports.set(image, sampling);
    return sampling;
  }

  /** An image's size once Godot has imported it. */
  sizeOf(image: string): Size | undefined {
    const [size, scale] = [this.fileSizeOf(image), this.scaleOf(image) ?? 1];
    return size && { width: size.width * scale, height: size.height * scale };
  }

  /**
   * How much Godot resizes an image as it imports it, by `svg/scale` and then by `size_limit`. Undefined if that
   * depends on the size of a file that cannot be read.
   */
  scaleOf(image: string): number | undefined {
    if (!this.scales.has(image)) this.scales.set(image, this.readScale(image));
    return this.scales.get(image);
  }

  private readScale(image: string): number | undefined {
    const own = isInProject(image) ? this.optionalSettingsIn(`${image}.import`) : undefined;
    const positive = (key: string): number | undefined => {
      const value = own?.get(`params/${key}`) ?? entryOf(this.settings.get('importer_defaults/texture'), key);
      return typeof value === 'number' && value > 0 && value <= HUGE ? value : undefined;
    };
    const scale = (/\.svg$/i.test(image) && positive('svg/scale')) || 1;
    const limit = positive('process/size_limit') ?? positive('size_limit');
    if (limit === undefined) return scale;
    const size = this.fileSizeOf(image);
    return size && Math.min(scale, limit / Math.max(size.width, size.height));
  }

  private fileSizeOf(image: string): Size | undefined {
    if (!this.sizes.has(image) && isInProject(image)) this.sizes.set(image, imageSizeOf(this.neighbours.file(image)));
    return this.sizes.get(image);
  }

  private readImport(image: string): Sampling {
    const own = isInProject(image) ? this.settingsIn(`${image}.import`) : undefined;
    if (!own && !this.isRead) return {};
    const flag = (key: string): Value | undefined =>
      own?.get(`params/flags/${key}`) ?? entryOf(this.settings.get('importer_defaults/texture'), `flags/${key}`);
    return { nearest: flag('filter') === false, repeat: REPEAT_MODES[Number(flag('repeat') ?? 0)] };
  }

  private settingsIn(path: string): Map<string, Value> | undefined {
    return this.neighbours.parse(path, (text) => parseSettings(text, path));
  }

  /** A file that is damaged counts as absent. */
  private optionalSettingsIn(path: string): Map<string, Value> | undefined {
    const file = this.neighbours.peek(path);
    try {
      return file === undefined ? undefined : parseSettings(decode(file, undefined), path);
    } catch (error) {
      if (error instanceof ParallaxError) return undefined;
      throw error;
    }
  }
}

function parseSettings(text: string, path: string): Map<string, Value> {
  const entries = parseTscn(text, 'settings', path).flatMap(({ tag, values }) =>
    Array.from(values, ([key, value]) => [`${tag}/${key}`, value] as const),
  );
  return new Map(entries);
}
