import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, statSync } from 'node:fs';
import type { AddressInfo } from 'node:net';
import { basename, extname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { ParallaxError } from 'bitecs-parallax';
import { quote } from '../src/config/errors.js';
import { formatOf } from '../src/formats/load/detect.js';
import { Project } from './project.js';
import { createEditorServer } from './server.js';

/** The ports that a scene gets by default. Browsers block none of them, and systems hand out higher ones. */
const USUAL_PORTS = { first: 20_000, count: 10_000 };

export async function edit(given: string, { port, root }: { port?: string; root?: string }): Promise<void> {
  if (port !== undefined && (!/^\d{1,5}$/.test(port) || Number(port) > 65_535))
    throw new Error(`--port: got ${quote(port)}; use a number up to 65535.`);
  const file = isFolder(given) ? sceneIn(given) : given;
  const project = openProject(file, root);
  const command = `npx bitecs-parallax edit ${shellQuote(file)}${root === undefined ? '' : ` --root ${shellQuote(root)}`}`;
  const server = createEditorServer(project, fileURLToPath(new URL('./editor', import.meta.url)), command);
  const listen = (at: number): Promise<unknown> => once(server.listen(at, '127.0.0.1'), 'listening');
  // A browser keeps unsaved edits for each port, so a scene gets the same port every time if that is free.
  const usual = USUAL_PORTS.first + (Number.parseInt(project.id.slice(0, 8), 16) % USUAL_PORTS.count);
  if (port === undefined) await listen(usual).catch(() => listen(0));
  else
    await listen(Number(port)).catch(({ code }: NodeJS.ErrnoException) => {
      throw new Error(
        `port ${port} ${code === 'EADDRINUSE' ? 'is in use' : `cannot be used (${code})`}; give another --port, or none.`,
      );
    });
  const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}/`;
  const newFileNote = existsSync(join(project.root, project.file)) ? '' : ' It is new, and is made at the first save.';
  console.log(`${url}\nEditing ${project.file} in ${project.root}.${newFileNote} Stop with Ctrl+C.`);
  openBrowser(url);
}

const isFolder = (path: string): boolean => statSync(path, { throwIfNoEntry: false })?.isDirectory() === true;

/**
 * The scene file to open in a folder. A new scene goes into `public` if that exists, because bundlers ship that folder.
 */
function sceneIn(folder: string): string {
  const isBundled = isFolder(join(folder, 'public')) && !existsSync(join(folder, 'scene.json'));
  return join(folder, isBundled ? 'public' : '', 'scene.json');
}

/** Quotes a path so that it can be pasted into a shell, and is not taken for an option. */
function shellQuote(given: string): string {
  const path = given.replace(/^-/, './-');
  if (/^[\p{L}\d_./:@+-]+$/u.test(path)) return path;
  return process.platform === 'win32' ? `"${path}"` : `'${path.replaceAll("'", "'\\''")}'`;
}

function openProject(file: string, root: string | undefined): Project {
  const output = shellQuote(`${basename(file, extname(file))}.scene.json`);
  const notASceneFile = new Error(
    `${file}: it is not a scene file (.json); make one with: bitecs-parallax convert ${shellQuote(file)} -o ${output}`,
  );
  if (!/\.jsonc?$/i.test(file)) throw notASceneFile;
  try {
    const project = new Project(file, root);
    if (formatOf(file, Buffer.from(project.scene().text)) !== 'scene') throw notASceneFile;
    return project;
  } catch (error) {
    throw error instanceof ParallaxError ? new Error(`${file}: ${error.message}`) : error;
  }
}

/** A failure to open a browser is ignored, because the URL has already been printed. */
function openBrowser(url: string): void {
  const { BROWSER } = process.env;
  if (BROWSER?.toLowerCase() === 'none') return;
  const usual = process.platform === 'darwin' ? 'open' : process.platform === 'win32' ? 'explorer' : 'xdg-open';
  spawn(BROWSER || usual, [url], { stdio: 'ignore', detached: true })
    .on('error', () => {})
    .unref();
}
