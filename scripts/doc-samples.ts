import { readdirSync, readFileSync } from 'node:fs';

/** The code of a page's fenced blocks in one language. */
export function samplesIn(page: string, language: string): string[] {
  const blocks = readFileSync(page, 'utf8').matchAll(/^```(\w+)\n([\s\S]*?)^```/gm);
  return [...blocks].flatMap(([, given, code]) => (given === language ? code : []));
}

/** The examples' art, by the path that a page at the root would fetch it from. */
export function exampleArt(): Record<string, Buffer> {
  return Object.fromEntries(
    readdirSync('examples/art').map((name) => [`/${name}`, readFileSync(`examples/art/${name}`)]),
  );
}
