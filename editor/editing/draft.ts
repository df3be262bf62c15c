import type { LayerConfig } from 'bitecs-parallax';
import { parse as parseJsonc } from 'jsonc-parser';
import { REPLACES } from '../../src/config/given.js';
import { isHexColor } from '../../src/config/values.js';
import { asWholeScene, type Path, withInserted, withOrder, withValue } from './text-edits.js';

type Options = Record<string, unknown>;

const AREAS = [['width', 'height'], ['radius'], ['points']];

const isFile = (image: unknown): boolean => typeof image === 'string' && !isHexColor(image);
const isColorOrGradient = ({ gradient, noise, image }: Options): boolean =>
  gradient !== undefined || noise !== undefined || (image !== undefined && !isFile(image));

/**
 * The sibling options that must be removed when the option at `path` is set.
 * @param kind the kind of the layer that holds the option
 */
function optionsReplacedBy(path: Path, value: unknown, holder: Options, kind: unknown): string[] {
  const key = String(path.at(-1));
  if (path[0] !== 'layers') return [];
  if (path.at(-2) === 'area')
    return AREAS.flat().includes(key) ? AREAS.filter((shape) => !shape.includes(key)).flat() : [];
  // When a piece's gradient or colour is replaced by an image, the old width and height would squash that image. In a
  // grid they are the cell's size, so they stay.
  if (key === 'image' && path.at(-3) === 'pieces' && kind !== 'grid' && isColorOrGradient(holder) && isFile(value))
    return [...REPLACES.image, 'width', 'height'];
  if (key === 'regions') return ['region', 'cell'];
  if (key === 'overlap') return holder.spacing !== undefined && holder.overlap === false ? ['gap'] : [];
  const takesBoth = holder.overlap === false && (key === 'spacing' || key === 'gap');
  return takesBoth ? [] : (REPLACES[key] ?? []);
}

/** The object that a short form stands for: a piece may be just its image's name, and one number serves both axes. */
function expanded(value: unknown, path: Path): Options {
  if (typeof value === 'number') return { x: value, y: value };
  return typeof value === 'string' && path.at(-2) === 'pieces' ? { image: value } : {};
}

export function valueAt(root: unknown, path: Path): unknown {
  return path.reduce<unknown>(
    (value, key) => (typeof value === 'object' && value ? (value as Options)[key] : undefined),
    root,
  );
}

/**
 * A working copy of a scene's text, which one edit changes. Paths start at the scene object, as in `['layers', 0]`,
 * even if the text is only a list of layers.
 */
export class Draft {
  private parsed?: { text: string; value: unknown };

  constructor(public text: string) {}

  get layers(): LayerConfig[] {
    return this.get(['layers']) as LayerConfig[];
  }

  get(path: Path): unknown {
    if (this.parsed?.text !== this.text) this.parsed = { text: this.text, value: parseJsonc(this.text) };
    const { value } = this.parsed;
    return valueAt(Array.isArray(value) ? { layers: value } : value, path);
  }

  /**
   * Sets an option, creating any missing parent objects. Setting undefined removes the option, and also removes any
   * parent object that becomes empty, unless that is a mood, which the cycle or a game may name.
   */
  set(path: Path, value: unknown): void {
    const [above, key] = [path.slice(0, -1), path[path.length - 1]];
    const holder = this.get(above);
    if (typeof holder !== 'object' || holder === null) {
      if (value !== undefined) {
        this.set(above, expanded(holder, above));
        this.set(path, value);
      }
      return;
    }
    if (
      value === undefined &&
      typeof above.at(-1) === 'string' &&
      typeof key === 'string' &&
      !(above.length === 2 && above[0] === 'moods') &&
      Object.keys(holder).join() === key
    ) {
      this.set(above, undefined);
      return;
    }
    const kind = this.get([...path.slice(0, 2), 'kind']);
    this.write(path, value);
    for (const other of value === undefined ? [] : optionsReplacedBy(path, value, holder as Options, kind))
      this.write([...above, other], undefined);
  }

  insert(path: Path, value: unknown): void {
    const inText = this.inText(path);
    this.text = withInserted(this.text, inText, value);
  }

  reorder(path: Path, order: readonly number[]): void {
    const inText = this.inText(path);
    this.text = withOrder(this.text, inText, order);
  }

  private write(path: Path, value: unknown): void {
    const inText = this.inText(path);
    this.text = withValue(this.text, inText, value);
  }

  private inText(path: Path): Path {
    if (path[0] !== 'layers') this.text = asWholeScene(this.text);
    this.get([]);
    return Array.isArray(this.parsed?.value) ? path.slice(1) : path;
  }
}
