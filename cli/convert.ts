import { existsSync, mkdirSync, readFileSync } from 'node:fs';
import { dirname, relative, resolve } from 'node:path';
import { IMAGE_FILE } from '../common/image-names.js';
import { sceneText } from '../common/pretty-json.js';
import { quote } from '../src/config/errors.js';
import { formatOf } from '../src/formats/load/detect.js';
import { MARK } from '../src/formats/reading/texels.js';
import { type FileOptions, importFile } from '../src/node/import-file.js';
import { spelledAsOnDisk } from '../src/node/named-files.js';
import { lostComments } from './comments.js';
import { isPlainFile, nameFrom, realPathOf, writeAtomically } from './files.js';
import { forCommandLine, messageOf, report } from './messages.js';

/** How many images a warning lists by name. */
const MAX_NAMED = 40;

export async function convert(
  file: string,
  { output, all, root, encoding }: FileOptions & { output?: string },
): Promise<void> {
  if (encoding !== undefined) checkEncoding(encoding);
  const target = output === undefined || output === '-' ? undefined : resolve(output);
  if (target && existsSync(file) && realPathOf(target) === realPathOf(resolve(file)))
    throw new Error(`${output}: it is the file to convert; name another output.`);
  if (target && isImageOrOtherFormat(target))
    throw new Error(`${output}: it is an image or another tool's file, and would be lost; name a .json file.`);
  const folder = spelledAsOnDisk(target ? dirname(target) : process.cwd());
  const elsewhere = new Set<string>();
  const nameOf = (path: string): string => {
    const name = nameFrom(folder, path);
    if (name.startsWith('file:')) elsewhere.add(quote(path));
    return name;
  };
  const {
    scene,
    warnings,
    absent,
    text: original,
  } = await importFile(file, { all, root, encoding }, nameOf).catch((error: Error) => {
    throw new Error(forCommandLine(messageOf(error)));
  });
  const reportWarnings = (): void => {
    for (const warning of warnings) report(`warning: ${forCommandLine(warning)}`);
  };
  if (scene.layers.length === 0 && original === undefined) {
    reportWarnings();
    throw new Error(`${file}: nothing came through, so no scene is written; mend what the warnings name.`);
  }
  if (elsewhere.size > 0)
    warnings.push(
      `image ${[...elsewhere].slice(0, MAX_NAMED).join(', ')}: it is on another drive, where no web page can reach it; write the scene to that drive with -o.`,
    );
  if (absent.length > 0)
    warnings.push(
      `image ${absent.slice(0, MAX_NAMED).join(', ')}: there is no such file; put it where the scene looks for it.`,
    );
  if (original && lostComments(original, '').length > 0) warnings.push('file: its comments are not carried over.');
  const text = sceneText(scene);
  if (target) {
    mkdirSync(folder, { recursive: true });
    writeAtomically(target, text);
  } else process.stdout.write(text);
  const [mark] = MARK.exec(relative(process.cwd(), folder)) ?? [];
  if (mark)
    warnings.push(`${output}: pixi resizes every image whose URL has "${mark}" in it; write to a folder without.`);
  reportWarnings();
}

function isImageOrOtherFormat(path: string): boolean {
  if (!isPlainFile(path)) return false;
  return IMAGE_FILE.test(path) || formatOf('', readFileSync(path)) !== 'scene';
}

function checkEncoding(label: string): void {
  try {
    new TextDecoder(label);
  } catch {
    throw new Error(`--encoding: got ${quote(label)}; use a code page's name, such as windows-1252.`);
  }
}
