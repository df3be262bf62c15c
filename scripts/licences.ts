import { readdirSync, readFileSync } from 'node:fs';
import type { Metafile } from 'esbuild';

function licenceIn(folder: string): string {
  const file = readdirSync(folder).find((name) => /^licen[cs]e/i.test(name));
  const { license } = JSON.parse(readFileSync(`${folder}/package.json`, 'utf8'));
  return file ? readFileSync(`${folder}/${file}`, 'utf8').trim() : `Under the ${license} licence.`;
}

/** A comment with the licences of this package and of those that a bundle has code from. */
export function licencesOf({ inputs }: Metafile): string {
  const folders = new Set(
    Object.keys(inputs).flatMap((path) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? []),
  );
  const notices = [...folders]
    .sort()
    .map((folder) => `${folder.split('node_modules/').at(-1)}\n\n${licenceIn(folder)}`);
  return `/*!\n${[`bitecs-parallax\n\n${licenceIn('.')}`, ...notices].join('\n\n---\n\n').replaceAll('*/', '* /')}\n*/\n`;
}
