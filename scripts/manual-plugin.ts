import { readdirSync, readFileSync } from 'node:fs';
import { extname } from 'node:path';
import { Marked } from 'marked';
import type { Plugin } from 'vite';
import { anchorOf } from './doc-links.ts';

const STYLE = `
body { max-width: 60rem; margin: 0 auto; padding: 1rem 1.5rem 4rem; background: #15131f; color: #ece8f5; font: 16px/1.55 system-ui, sans-serif; }
a { color: #ff9d6b; }
img { max-width: 100%; }
code { font-size: 0.88em; }
pre { padding: 0.8rem; border-radius: 6px; background: #0c0b12; overflow: auto; }
table { display: block; border-collapse: collapse; overflow: auto; }
td, th { padding: 0.3rem 0.6rem; border: 1px solid #332e48; text-align: left; vertical-align: top; }`;

const markdown = new Marked({
  walkTokens(token) {
    if (token.type === 'link' && !token.href.includes('://')) token.href = token.href.replace(/\.md(?=#|$)/, '.html');
  },
  renderer: {
    heading({ tokens, text, depth }) {
      return `<h${depth} id="${anchorOf(text)}">${this.parser.parseInline(tokens)}</h${depth}>\n`;
    },
  },
});

function pageOf(path: string): string {
  const contents = `${'../'.repeat(path.split('/').length - 1)}README.html`;
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>The bitecs-parallax manual</title>
<link rel="icon" href="data:,">
<style>${STYLE}</style>
<nav><a href="${contents}">The whole manual</a></nav>
${markdown.parse(readFileSync(path, 'utf8'), { async: false })}`;
}

/** The manual's files by their URLs below the editor's, each with a function that makes its contents. */
function manualFiles(): Map<string, () => string | Buffer> {
  const docs = readdirSync('docs', { recursive: true, encoding: 'utf8' }).map(
    (path) => `docs/${path.replaceAll('\\', '/')}`,
  );
  return new Map(
    ['README.md', ...docs.filter((path) => extname(path))].map((path) => [
      `manual/${path.replace(/\.md$/, '.html')}`,
      () => (path.endsWith('.md') ? pageOf(path) : readFileSync(path)),
    ]),
  );
}

/** Serves the README and the docs as web pages beside the editor, so that its link to the manual works offline. */
export function manualPlugin(): Plugin {
  return {
    name: 'manual',
    configureServer(server) {
      server.middlewares.use(({ url = '' }, response, next) => {
        const make = url.startsWith('/manual/') ? manualFiles().get(url.slice(1)) : undefined;
        if (!make) return next();
        // Browsers recognise the other kinds of file by their contents.
        if (url.endsWith('.svg')) response.setHeader('content-type', 'image/svg+xml');
        response.end(make());
      });
    },
    generateBundle() {
      for (const [fileName, make] of manualFiles()) this.emitFile({ type: 'asset', fileName, source: make() });
    },
  };
}
