/** Undefined if the text is not a URL. `URL.parse` does this, but only in newer browsers. */
export function parseUrl(text: string | URL, base: string | URL | undefined): URL | undefined {
  try {
    return base === undefined ? new URL(text) : new URL(text, base);
  } catch {
    return undefined;
  }
}
