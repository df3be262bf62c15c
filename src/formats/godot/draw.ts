import type { TileLayerConfig } from '../../kinds/tile/options.js';
import type { Point, Size } from '../../math/geometry.js';
import type { PieceConfig } from '../../pieces/options.js';
import { hexOf, multiply, type Rgba } from '../reading/color.js';
import { clamp01 } from '../reading/decimal.js';
import { omitDefaults } from '../reading/defaults.js';
import { mayHaveAlpha } from '../reading/image-colors.js';
import type { ImportJob } from '../reading/import.js';
import type { Context } from './context.js';
import { fixedSize, inWindow, type Measures } from './control.js';
import { type Figure, pieceOf } from './figures.js';
import { isInProject } from './files.js';
import { LEAST_ALPHA, makeOpaque } from './multiply.js';
import { emitterOf, type UnnamedEmitter } from './nodes/particles.js';
import {
  coversWindow,
  minimumSizeOf,
  ninePatchFigures,
  stretchModeOf,
  textureRectFigures,
  windowTile,
} from './nodes/rects.js';
import { lineFigures, polygonFigures } from './nodes/shapes.js';
import { animatedSpriteFigures, spriteFigures } from './nodes/sprite.js';
import { tileMapFigures } from './nodes/tile-map.js';
import type { GodotObject } from './object.js';
import type { ProjectSettings, Sampling } from './project.js';
import { type Art, ArtReader, colorArt } from './texture.js';
import { isTranslation } from './transform.js';
import type { GodotNode } from './tree.js';

/** CanvasItemMaterial's blend modes, by their number. */
const BLENDS = [undefined, 'add', 'subtract', 'multiply'] as const;
/** Extra px for a colour or a tiled texture that spans the window, so that it spans any window. */
const BEYOND_ANY_WINDOW = 16_384;

/** One piece or one whole layer, with its place in the scene. */
export interface Drawn {
  node: GodotNode;
  context: Context;
  z: number;
  /** Undefined where filtering makes no difference. */
  nearest: boolean | undefined;
  /** Whether its canvas's CanvasModulate applies. */
  isShaded: boolean;
  piece?: PieceConfig;
  layer?: TileLayerConfig | UnnamedEmitter;
}

const FIGURES = new Map<string, (node: GodotNode, reader: ArtReader, sampling: Sampling) => Figure[]>([
  ['sprite', spriteFigures],
  ['sprite2d', spriteFigures],
  ['animatedsprite', animatedSpriteFigures],
  ['animatedsprite2d', animatedSpriteFigures],
  ['polygon2d', polygonFigures],
  ['line2d', lineFigures],
  ['tilemap', tileMapFigures],
  ['tilemaplayer', tileMapFigures],
]);

const RECT = /^(color|texture|ninepatch)rect$/;

export function notCarriedOver({ type, typeName }: GodotNode): string {
  return `${/^[aeiou]/.test(type) ? 'an' : 'a'} ${typeName} is not carried over.`;
}

/** What one node puts on the screen. */
export class Drawing {
  private readonly reader: ArtReader;
  private rectArt?: { art: Art | undefined };

  constructor(
    private readonly job: ImportJob,
    private readonly project: ProjectSettings,
    private readonly node: GodotNode,
  ) {
    this.reader = new ArtReader(job, project, node);
  }

  /** For a Control: the size that its content needs. */
  minimumSize(given: Size): Size | undefined {
    const art = this.node.type === 'texturerect' && this.texture();
    return art ? minimumSizeOf(this.node, this.reader, art, given) : undefined;
  }

  /** For a sprite: the size that its children's anchors are relative to. */
  anchorSize(sampling: Sampling): Measures {
    const [figure] = /sprite/.test(this.node.type)
      ? (FIGURES.get(this.node.type)?.(this.node, this.reader, sampling) ?? [])
      : [];
    const { width = 0, height = 0 } = (figure && this.reader.sizeOf(figure.art)) ?? {};
    const { columns = 1, rows = 1 } = figure?.art.options.cell ?? {};
    return fixedSize({ width: width / columns, height: height / rows });
  }

  draw(context: Context): Drawn[] {
    const { node, reader } = this;
    // A hidden layer is imported, but gives no warnings: nothing is missing from the picture.
    reader.isQuiet = !context.layerVisible;
    if (!RECT.test(node.type) && !FIGURES.has(node.type) && !node.type.endsWith('particles2d')) {
      reader.warn(notCarriedOver(node));
      return [];
    }
    const given = context.material();
    if (given?.type !== 'shadermaterial') {
      const material = reader.ifLoaded(given, 'what uses it is drawn plain');
      return this.drawWith(context, material?.type === 'canvasitemmaterial' ? material : undefined);
    }
    const isShaderAlone = node.type === 'colorrect';
    const drawn = isShaderAlone ? [] : this.drawWith(context, undefined);
    if (isShaderAlone || drawn.length > 0)
      reader.warn(`its shader is not carried over${isShaderAlone ? ', so it is left out' : ''}.`);
    return drawn;
  }

  private drawWith(context: Context, material: GodotObject | undefined): Drawn[] {
    const { node, reader } = this;
    const isRect = RECT.test(node.type);
    const color = multiply(context.modulate, node.color('self_modulate'));
    const blend = BLENDS[material?.number('blend_mode', 0) ?? 0];
    const drawn = (art: Art, own: Partial<Drawn>): Drawn => {
      const isSmooth = art.options.gradient || /^(#|data:)/.test(art.options.image ?? '');
      const nearest = isSmooth ? undefined : (art.sampling.nearest ?? context.sampling.nearest ?? false);
      if (blend === 'multiply' && context.modulate[3] >= LEAST_ALPHA) this.ignoreAlpha(art, own);
      return { node, context, z: context.z, nearest, isShaded: material?.number('light_mode', 0) !== 1, ...own };
    };
    if (node.type.endsWith('particles2d')) {
      const [layer, art] = emitterOf(node, reader, { transform: context.transform, color, material }) ?? [];
      return layer && art ? [drawn(art, { layer: { ...layer, blend } })] : [];
    }
    const tile = isRect && this.asTile(context, color);
    if (tile) return [drawn(tile[1], { layer: { ...tile[0], blend } })];
    const figures = isRect
      ? this.rectFigures(context)
      : (FIGURES.get(node.type)?.(node, reader, context.sampling) ?? []);
    return figures.flatMap((figure) => {
      const piece = pieceOf(figure, context.transform, color, (problem) => reader.warn(problem));
      return piece
        ? drawn(figure.art, { piece: omitDefaults({ ...piece, blend }), z: context.z + (figure.z ?? 0) })
        : [];
    });
  }

  private ignoreAlpha({ file }: Art, drawn: Partial<Drawn>): void {
    makeOpaque(drawn);
    if (file !== undefined && isInProject(file) && mayHaveAlpha(this.job, file))
      this.reader.warn(
        "Godot's multiply ignores alpha, so any see-through part of its image is drawn lighter here; remove the image's alpha channel.",
      );
  }

  private texture(): Art | undefined {
    const { node } = this;
    this.rectArt ??= {
      art: node.type === 'colorrect' ? colorArt(node.color('color')) : this.reader.read(node.resource('texture')),
    };
    return this.rectArt.art;
  }

  private get alpha(): Rgba {
    return [1, 1, 1, this.node.type === 'colorrect' ? this.node.color('color')[3] : 1];
  }

  private asTile(context: Context, modulate: Rgba): [TileLayerConfig, Art] | undefined {
    const { node } = this;
    const art = this.texture();
    const isFlipped = node.flag('flip_h', false) || node.flag('flip_v', false);
    if (!art || node.type === 'ninepatchrect' || !isTranslation(context.transform) || isFlipped) return undefined;
    const mode = node.type === 'colorrect' ? 'scale' : stretchModeOf(node, this.project);
    const fitting = windowTile(art, mode, cornerOf(context), context.anchorSize(), this.project.size, shiftOf(context));
    const color = multiply(modulate, this.alpha);
    return (
      fitting && [{ ...structuredClone(art.options), ...fitting, tint: hexOf(color), opacity: clamp01(color[3]) }, art]
    );
  }

  private rectFigures(context: Context): Figure[] {
    const { node, reader, project } = this;
    const art = this.texture();
    if (!art) return [];
    const [corner, anchorSize] = [cornerOf(context), context.anchorSize()];
    const box = inWindow(anchorSize, project.size);
    const isEndless =
      node.type === 'colorrect' ||
      (node.type === 'texturerect' && stretchModeOf(node, project) === 'tile' && !art.margin);
    const shift = isEndless && isTranslation(context.transform) ? shiftOf(context) : undefined;
    const spans = (axis: 'x' | 'y'): boolean =>
      shift !== undefined &&
      coversWindow(corner[axis], anchorSize[axis]) &&
      corner[axis].px + anchorSize[axis].px + shift[axis] >= 0;
    if ((['x', 'y'] as const).some((axis) => anchorSize[axis].share !== 0 && !spans(axis))) {
      if (!project.isRead) this.job.warnOfFile('project.godot', "anchors count in a window of Godot's default size");
      else if (project.screen?.fit !== 'letterbox')
        reader.warn("it keeps the size that it has in the project's window.");
    }
    const size = {
      width: box.width + (spans('x') ? BEYOND_ANY_WINDOW : 0),
      height: box.height + (spans('y') ? BEYOND_ANY_WINDOW : 0),
    };
    if (node.type === 'texturerect') return textureRectFigures(node, reader, art, size);
    return node.type === 'ninepatchrect'
      ? ninePatchFigures(node, reader, art, size)
      : [{ art, size, color: this.alpha }];
  }
}

/** How far a layer that is fixed to the screen is shifted on it. Undefined for a layer that moves. */
function shiftOf({ motion: { factor, velocity, offset } }: Context): Point | undefined {
  return [factor, velocity].every(({ x, y }) => x === 0 && y === 0) ? offset : undefined;
}

function cornerOf({ transform, align }: Context): Measures {
  return { x: { px: transform[4], share: align.x }, y: { px: transform[5], share: align.y } };
}
