import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

/** The README and the manual's pages, below a folder. */
export function pagesIn(root: string): string[] {
  const manual = readdirSync(join(root, 'docs')).filter((name) => name.endsWith('.md'));
  return ['README.md', ...manual.map((name) => `docs/${name}`)].map((page) => join(root, page));
}

/** The name by which a link points to a heading. */
export function anchorOf(title: string): string {
  return title
    .toLowerCase()
    .replace(/[^\w -]/g, '')
    .replaceAll(' ', '-');
}

function anchorsOf(page: string): string[] {
  return Array.from(readFileSync(page, 'utf8').matchAll(/^#+ (.*)/gm), ([, title]) => anchorOf(title));
}

/** A line for each link of those pages to a file or a heading that is not there. */
export function brokenLinksIn(root: string): string[] {
  return pagesIn(root).flatMap((page) =>
    [...readFileSync(page, 'utf8').matchAll(/\]\((?!https?:)([^)#]*)#?([^)]*)\)/g)].flatMap(([link, path, anchor]) => {
      const target = path ? join(dirname(page), path) : page;
      return existsSync(target) && (!anchor || anchorsOf(target).includes(anchor))
        ? []
        : `${page}: ${link} leads nowhere.`;
    }),
  );
}
