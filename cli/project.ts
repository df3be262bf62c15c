import { createHash } from 'node:crypto';
import { type Dirent, existsSync, mkdirSync, readdirSync, readFileSync, realpathSync, statSync } from 'node:fs';
import { homedir } from 'node:os';
import { basename, dirname, isAbsolute, join, posix, relative, resolve } from 'node:path';
import { parseScene } from 'bitecs-parallax/formats';
import { IMAGE_FILE, imageNamesIn, pathOfName } from '../common/image-names.js';
import type { ProjectState, SaveAnswer, SaveRequest, SceneOnDisk } from '../common/protocol.js';
import { quote } from '../src/config/errors.js';
import { decode, MAX_BYTES, tooLarge } from '../src/formats/reading/decode.js';
import { imageSizeOf } from '../src/formats/reading/image-size.js';
import { lostComments } from './comments.js';
import { isInside, isPlainFile, realPathOf, withForwardSlashes, writeAtomically } from './files.js';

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
    const named = imageNamesIn(bytes.toString()).map((name) => this.pathNamed(name));
    const images = [...named, ...this.scan()].flatMap((path) => {
      const real = this.image(path);
      const stats = real && statSync(real, { throwIfNoEntry: false });
      return stats ? [[path, `${stats.mtimeMs}-${stats.ctimeMs}-${stats.size}`]] : [];
    });
    return { id: this.id, file: this.file, version: versionOf(bytes), images: Object.fromEntries(images) };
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
    const named = new Set(imageNamesIn(text).map((name) => this.pathNamed(name)));
    const added = Object.entries(images).flatMap(([path, base64]) => {
      const [real, bytes] = [this.realPathInside(path), Buffer.from(base64, 'base64')];
      if (!real || !named.has(path) || !IMAGE_FILE.test(real) || !isImage(bytes))
        throw new HttpError(403, `${quote(path)} is not an image of this scene inside the project.`);
      if (!existsSync(real)) return [{ real, bytes }];
      if (isPlainFile(real) && readFileSync(real).equals(bytes)) return [];
      throw new HttpError(
        409,
        `${quote(path)} is there already with another picture; move that file away, or add yours under another name.`,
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

  /** Lists the project's image files, starting with those nearest to the scene. */
  private scan(): string[] {
    const folders = new Map([posix.dirname(this.file), '.'].map((path) => [this.realPathInside(path), path]));
    const files: string[] = [];
    let seen = 0;
    for (const [real, path] of folders) {
      for (const entry of real && seen < MAX_ENTRIES ? entriesOf(real) : []) {
        const inner = posix.join(path, entry.name);
        seen++;
        if (SKIPPED_NAME.test(entry.name)) continue;
        if (IMAGE_FILE.test(entry.name)) files.push(inner);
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
