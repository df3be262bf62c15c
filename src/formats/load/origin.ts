import { ParallaxError, quote } from '../../config/errors.js';
import { MAX_BYTES, tooLarge } from '../reading/decode.js';
import { parseUrl } from './parse-url.js';

const MAX_REDIRECTS = 5;

/** Fetches from one origin and no other, redirects included. */
export class SameOriginFetcher {
  constructor(
    private readonly sceneUrl: URL,
    private readonly signal: AbortSignal | undefined,
  ) {}

  /** Fetches the scene file, and returns its URL after redirects. */
  async main(): Promise<{ bytes: Uint8Array; url: URL }> {
    const response = await this.request(this.sceneUrl);
    if (!response?.ok)
      throw failure(this.sceneUrl, response ? `the server answered ${response.status}` : 'it leads to another origin');
    if (isPage(response)) throw failure(this.sceneUrl, 'the server answered with a web page');
    return {
      bytes: await this.bodyOf(response, this.sceneUrl),
      url: response.url ? new URL(response.url) : this.sceneUrl,
    };
  }

  /** Undefined if the file does not exist or is on another origin. */
  async neighbour(url: URL): Promise<Uint8Array | undefined> {
    const response = await this.request(url);
    if (response?.ok && !isPage(response)) return this.bodyOf(response, url);
    await response?.body?.cancel();
    if (response && response.status >= 500) throw failure(url, `the server answered ${response.status}`);
    return undefined;
  }

  private async request(first: URL): Promise<Response | undefined> {
    const { sceneUrl, signal } = this;
    // A browser hides a redirect's target, but its 'same-origin' mode keeps a request on the page's own origin.
    const isOwn = globalThis.location?.origin === sceneUrl.origin && /^http/.test(sceneUrl.protocol);
    let url = first;
    for (let hops = 0; hops <= MAX_REDIRECTS; hops++) {
      if (
        url !== sceneUrl &&
        (url.origin !== sceneUrl.origin || url.protocol !== sceneUrl.protocol || url.host !== sceneUrl.host)
      )
        return undefined;
      const response = await fetch(url.href, {
        signal,
        ...(isOwn ? { mode: 'same-origin' } : { redirect: 'manual' }),
      }).catch((cause: unknown) => {
        signal?.throwIfAborted();
        throw failure(url, 'the request failed', cause);
      });
      if (response.type === 'opaqueredirect') return undefined;
      const next = response.status >= 300 && response.status < 400 && response.headers.get('location');
      if (!next) return response;
      await response.body?.cancel();
      const target = parseUrl(next, url);
      if (!target) return undefined;
      url = target;
    }
    throw failure(first, 'it redirects without end');
  }

  private async bodyOf(response: Response, url: URL): Promise<Uint8Array> {
    const reader = response.body?.getReader();
    const chunks: Uint8Array<ArrayBuffer>[] = [];
    let length = 0;
    while (reader) {
      const { value } = await reader.read().catch((cause: unknown) => {
        this.signal?.throwIfAborted();
        throw failure(url, 'it broke off', cause);
      });
      if (!value) break;
      chunks.push(value);
      length += value.length;
      if (length <= MAX_BYTES) continue;
      await reader.cancel();
      throw tooLarge(`file ${quote(url.href)}`);
    }
    return new Uint8Array(await new Blob(chunks).arrayBuffer());
  }
}

/** Servers of single-page apps answer for any missing file with their page. */
function isPage({ headers }: Response): boolean {
  return /^text\/html/i.test(headers.get('content-type') ?? '');
}

function failure(url: URL, cause: string, error?: unknown): ParallaxError {
  return new ParallaxError('load-failed', `file ${quote(url.href)}`, `it did not load, as ${cause}; check its URL.`, {
    cause: error,
  });
}
