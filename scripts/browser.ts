import { existsSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { delimiter, join } from 'node:path';
import { text } from 'node:stream/consumers';
import { build } from 'esbuild';
import { type Browser, chromium } from 'playwright-core';

/* Starting Chromium and serving it a page, for the tests, the benchmark and the scripts alike. */

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable', 'chrome.exe'];
const INSTALLED = [
  '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
  'C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe',
];

/** The one that CHROMIUM_PATH names, else one on PATH or in its usual place, else the Linux build that npm ships. */
async function findChromium(): Promise<string> {
  const named = process.env.CHROMIUM_PATH;
  if (named && !existsSync(named)) throw new Error(`CHROMIUM_PATH is ${named}, which does not exist.`);
  const onPath = (process.env.PATH ?? '').split(delimiter).flatMap((folder) => NAMES.map((name) => join(folder, name)));
  const found = named || [...onPath, ...INSTALLED].find(existsSync);
  if (found) return found;
  if (process.platform !== 'linux') throw new Error('No Chromium or Chrome was found. Set CHROMIUM_PATH to one.');
  return (await import('@sparticuz/chromium')).default.executablePath();
}

const SOFTWARE_GPU = ['--use-angle=swiftshader', '--enable-unsafe-swiftshader'];
const SOFTWARE_WEBGPU = [
  '--enable-unsafe-webgpu',
  '--enable-features=Vulkan',
  '--use-vulkan=swiftshader',
  '--use-webgpu-adapter=swiftshader',
];

export async function launchChromium({
  webgpu = false,
  hardware = false,
  args = [] as string[],
} = {}): Promise<Browser> {
  const gpu = hardware ? ['--enable-gpu'] : [...SOFTWARE_GPU, ...(webgpu ? SOFTWARE_WEBGPU : [])];
  return chromium.launch({ executablePath: await findChromium(), args: [...gpu, '--disable-quic', ...args] });
}

export interface Site {
  url: string;
  /** Resolves to the body of the first POST request, by which a page that nothing drives can report. */
  posted: Promise<string>;
  close(): void;
}

/**
 * Serves a blank page that runs one module, on the loopback address.
 * @param pixi the package that stands for pixi.js
 */
export async function serveModule(
  entry: string,
  files: Record<string, string | Buffer> = {},
  pixi = 'pixi.js',
): Promise<Site> {
  const alias = { 'pixi.js': pixi };
  const { outputFiles } = await build({ entryPoints: [entry], bundle: true, format: 'esm', write: false, alias });
  return serveFiles({
    '/index.html':
      '<!doctype html><link rel="icon" href="data:,"><body style="margin:0"><script type="module" src="/main.js"></script>',
    '/main.js': outputFiles[0].text,
    ...files,
  });
}

/** Serves files by path, on the loopback address. */
export async function serveFiles(routes: Record<string, string | Buffer>): Promise<Site> {
  const types: Record<string, string> = {
    html: 'text/html',
    js: 'text/javascript',
    mjs: 'text/javascript',
    svg: 'image/svg+xml',
    png: 'image/png',
  };
  let onPost: (body: Promise<string>) => void;
  const posted = new Promise<string>((resolve) => {
    onPost = resolve;
  });
  const server = createServer((request, response) => {
    if (request.method === 'POST') return onPost(text(request).finally(() => response.end()));
    const path = decodeURIComponent(new URL(request.url ?? '', 'http://localhost').pathname);
    response.writeHead(path in routes ? 200 : 404, {
      'content-type': types[path.slice(path.lastIndexOf('.') + 1)] ?? 'application/octet-stream',
      // Isolation gives the page a finer clock.
      'cross-origin-opener-policy': 'same-origin',
      'cross-origin-embedder-policy': 'require-corp',
    });
    response.end(routes[path]);
  });
  await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve));
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}/index.html`,
    posted,
    close: () => void server.close(),
  };
}
