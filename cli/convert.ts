import { existsSync, mkdirSync, readFileSync } from 'node:fs';
import { dirname, relative, resolve } from 'node:path';
import { IMAGE_FILE } from '../common/image-names.js';
import { sceneText } from '../common/pretty-json.js';
import { quote } from '../src/config/errors.js';
import { formatOf } from '../src/formats/load/detect.js';
import { nameOfPath } from '../src/formats/reading/paths.js';
import { MARK } from '../src/formats/reading/texels.js';
import { isPlainFile, realPathOf, withForwardSlashes, writeAtomically } from './files.js';
import { type FileOptions, importFile } from './import-file.js';
import { messageOf, report } from './messages.js';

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
  const folder = target ? dirname(target) : process.cwd();
  const forCommandLine = (message: string): string =>
    message
      .replace('pass all: true', 'pass --all')
      .replace(/as in \{ encoding: '(.*)' \}/, 'as in --encoding $1')
      .replace(' and map its path with mapImage', ' and rename it in the scene');
  const { scene, warnings } = await importFile(file, { all, root, encoding }, (path) =>
    nameOfPath(withForwardSlashes(relative(folder, path))),
  ).catch((error: Error) => {
    throw new Error(forCommandLine(messageOf(error)));
  });
  const text = sceneText(scene);
  if (target) {
    mkdirSync(folder, { recursive: true });
    writeAtomically(target, text);
  } else process.stdout.write(text);
  const [mark] = MARK.exec(relative(process.cwd(), folder)) ?? [];
  if (mark)
    warnings.push(`${output}: pixi resizes every image whose URL has "${mark}" in it; write to a folder without.`);
  for (const warning of warnings) report(`warning: ${forCommandLine(warning)}`);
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
