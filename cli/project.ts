import { createHash } from 'node:crypto';
import { type Dirent, existsSync, mkdirSync, readdirSync, readFileSync, realpathSync, statSync } from 'node:fs';
import { homedir } from 'node:os';
import { basename, dirname, isAbsolute, join, posix, relative, resolve } from 'node:path';
import { parseScene } from 'bitecs-parallax/formats';
import { IMAGE_FILE, imageNamesIn, pathOfName } from '../common/image-names.js';
import type { ProjectState, SaveAnswer, SaveRequest, SceneOnDisk } from '../common/protocol.js';
import { SHEET_FILE, sheetJsonOf, sheetNamesIn } from '../common/sheet-files.js';
import { quote } from '../src/config/errors.js';
import { decode, MAX_BYTES, tooLarge } from '../src/formats/reading/decode.js';
import { imageSizeOf } from '../src/formats/reading/image-size.js';
import { lostComments } from './comments.js';
import { isInside, isPlainFile, realPathOf, stampOf, withForwardSlashes, writeAtomically } from './files.js';
import { imageNameIn, SheetFiles } from './sheet-files.js';

const MAX_ENTRIES = 20_000;
const SKIPPED_NAME = /^(\..*|node_modules|dist)$/;

/** An error that the server answers with the given HTTP status. */
export class HttpError extends Error {
  constructor(
    readonly status: number,
    message: string,
  ) {
    super(message);
  }
}

/** The scene file that is being edited, and its project folder. Nothing outside that folder is read or written. */
export class Project {
  readonly root: string;
  /** The scene's path, relative to `root`. */
  readonly file: string;
  /** A hash of where the scene is. */
  readonly id: string;
  private readonly sheetFiles = new SheetFiles();

  constructor(file: string, root: string | undefined) {
    const folder = realpathSync.native(dirname(resolve(file)));
    const current = realpathSync.native(process.cwd());
    const isProject = isInside(current, folder) && dirname(current) !== current && current !== homedir();
    this.root = root === undefined ? (isProject ? current : folder) : realpathSync.native(root);
    this.file = withForwardSlashes(relative(this.root, join(folder, basename(file))));
    this.id = versionOf(Buffer.from(join(folder, basename(file))));
    this.scene();
  }

  scene(): SceneOnDisk {
    const bytes = this.sceneBytes();
    const isBlank = bytes.toString('latin1').trim() === '';
    return { text: isBlank ? '' : decode(bytes, undefined), version: versionOf(bytes) };
  }

  state(): Omit<ProjectState, 'restart'> {
    const bytes = this.sceneBytes();
    const { images, sheets } = this.pathsNamedIn(bytes.toString(), {});
    const paths = [...images, ...sheets, ...this.scan()];
    const stampsOf = (realOf: (path: string) => string | undefined): Record<string, string> =>
      Object.fromEntries(
        paths.flatMap((path) => {
          const real = realOf(path);
          const stats = real && statSync(real, { throwIfNoEntry: false });
          return stats ? [[path, stampOf(stats)]] : [];
        }),
      );
    return {
      id: this.id,
      file: this.file,
      version: versionOf(bytes),
      images: stampsOf((path) => this.image(path)),
      sheets: stampsOf((path) => this.sheet(path) && this.realPathInside(path)),
    };
  }

  /** The contents of a sprite sheet inside the project. Undefined if the path leads to anything else. */
  sheet(path: string): Buffer | undefined {
    const real = SHEET_FILE.test(path) ? this.realPathInside(path) : undefined;
    return real && SHEET_FILE.test(real) ? this.sheetFiles.read(real) : undefined;
  }

  /** The real path of an image file inside the project. Undefined if the path leads to anything else. */
  image(path: string): string | undefined {
    const real = IMAGE_FILE.test(path) ? this.realPathInside(path) : undefined;
    return real && IMAGE_FILE.test(real) && isPlainFile(real) ? real : undefined;
  }

  save({ id = this.id, text, version, dropsComments, images }: SaveRequest): SaveAnswer {
    if (id !== this.id) throw new HttpError(409, `this port now serves another scene, ${this.file} in ${this.root}.`);
    parseScene(text);
    const old = this.sceneBytes();
    if (versionOf(old) !== version) return { version: versionOf(old), ask: 'changed' };
    const comments = dropsComments ? [] : lostComments(textOrNothing(old), text);
    if (comments.length > 0) return { version, ask: 'comments', comments };
    const named = this.pathsNamedIn(text, images);
    const added = Object.entries(images).flatMap(([path, base64]) => {
      const [real, bytes] = [this.realPathInside(path), Buffer.from(base64, 'base64')];
      const isItsImage = real && named.images.has(path) && IMAGE_FILE.test(real) && isImage(bytes);
      const isItsSheet = real && named.sheets.has(path) && SHEET_FILE.test(real) && sheetJsonOf(bytes);
      if (!real || real === this.scenePath() || !(isItsImage || isItsSheet))
        throw new HttpError(403, `${quote(path)} is not an image or a sprite sheet of this scene inside the project.`);
      if (!existsSync(real)) return [{ real, bytes }];
      if (isPlainFile(real) && readFileSync(real).equals(bytes)) return [];
      throw new HttpError(
        409,
        `${quote(path)} is there already with other contents; move that file away, or add yours under another name.`,
      );
    });
    // Write the images first, so that the scene on disk never names an image that is missing.
    for (const { real, bytes } of added) {
      mkdirSync(dirname(real), { recursive: true });
      writeAtomically(real, bytes);
    }
    const written = Buffer.from(old.includes('\r\n') ? text.replace(/\r?\n/g, '\r\n') : text);
    writeAtomically(this.scenePath(), written);
    return { version: versionOf(written) };
  }

  /**
   * The paths of the sprite sheets that a scene lists, and of the images that it and those sheets name.
   * @param added files that are not on disk yet, in base64
   */
  private pathsNamedIn(text: string, added: SaveRequest['images']): { images: Set<string>; sheets: Set<string> } {
    const sheets = sheetNamesIn(text);
    const ofSheets = sheets.flatMap((name) => {
      const path = this.pathNamed(name);
      return (
        imageNameIn(name, Object.hasOwn(added, path) ? Buffer.from(added[path], 'base64') : this.sheet(path)) ?? []
      );
    });
    const pathsOf = (names: string[]): Set<string> => new Set(names.map((name) => this.pathNamed(name)));
    return { images: pathsOf([...imageNamesIn(text), ...ofSheets]), sheets: pathsOf(sheets) };
  }

  private pathNamed(name: string): string {
    return posix.join(posix.dirname(this.file), pathOfName(name));
  }

  private realPathInside(path: string): string | undefined {
    if (isAbsolute(path) || /[\\\0]/.test(path) || path.split('/').includes('..')) return undefined;
    try {
      const real = realPathOf(join(this.root, path));
      return isInside(this.root, real) ? real : undefined;
    } catch {
      return undefined;
    }
  }

  private scenePath(): string {
    const real = this.realPathInside(this.file);
    if (real) return real;
    throw new HttpError(
      403,
      `${this.file}: it leads outside the project's folder, ${this.root}; give a --root that holds it.`,
    );
  }

  private sceneBytes(): Buffer {
    const path = this.scenePath();
    const stats = statSync(path, { throwIfNoEntry: false });
    if (stats && !stats.isFile()) throw new HttpError(409, `${this.file}: it is not a file; name a scene file.`);
    if (stats && stats.size > MAX_BYTES) throw tooLarge(this.file);
    return stats ? readFileSync(path) : Buffer.alloc(0);
  }

  /** Lists the project's image and JSON files, starting with those nearest to the scene. */
  private scan(): string[] {
    const folders = new Map([posix.dirname(this.file), '.'].map((path) => [this.realPathInside(path), path]));
    const files: string[] = [];
    let seen = 0;
    for (const [real, path] of folders) {
      for (const entry of real && seen < MAX_ENTRIES ? entriesOf(real) : []) {
        const inner = posix.join(path, entry.name);
        seen++;
        if (SKIPPED_NAME.test(entry.name)) continue;
        if (IMAGE_FILE.test(entry.name) || SHEET_FILE.test(entry.name)) files.push(inner);
        else if (!entry.isFile() && !folders.has(this.realPathInside(inner)))
          folders.set(this.realPathInside(inner), inner);
      }
    }
    return files;
  }
}

function entriesOf(folder: string): Dirent[] {
  try {
    return readdirSync(folder, { withFileTypes: true });
  } catch {
    return [];
  }
}

function versionOf(bytes: Buffer): string {
  return bytes.length === 0 ? '' : createHash('sha1').update(bytes).digest('hex');
}

function textOrNothing(bytes: Buffer): string {
  try {
    return decode(bytes, 'windows-1252');
  } catch {
    return '';
  }
}

function isImage(bytes: Buffer): boolean {
  return imageSizeOf(bytes) !== undefined || /^.{4}ftypavi|<svg/s.test(bytes.toString('latin1', 0, 4096));
}
