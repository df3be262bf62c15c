import { readdirSync, readFileSync } from 'node:fs';
import { createServer, type IncomingMessage, type Server, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { extname, join } from 'node:path';
import { ParallaxError } from 'bitecs-parallax';
import * as v from 'valibot';
import { pathOfName } from '../common/image-names.js';
import type { SaveRequest } from '../common/protocol.js';
import { parseArgument } from '../src/config/parse.js';
import { isPlainFile, withForwardSlashes } from './files.js';
import { messageOf } from './messages.js';
import { HttpError, type Project } from './project.js';

const MAX_SAVE_BYTES = 256 * 1024 * 1024;
const TYPES: Record<string, string> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript',
  '.css': 'text/css',
  '.json': 'application/json',
  '.svg': 'image/svg+xml',
  '.jpg': 'image/jpeg',
  ...Object.fromEntries(['png', 'jpeg', 'webp', 'avif', 'gif', 'bmp'].map((type) => [`.${type}`, `image/${type}`])),
};

const saveSchema = v.object(
  {
    id: v.optional(v.string('a string')),
    text: v.string('a string'),
    version: v.string('a string'),
    dropsComments: v.optional(v.boolean('true or false')),
    images: v.record(v.string(), v.string('a string'), 'an object'),
  },
  'an object',
);

interface Reply {
  /** The file extension that decides the content type. */
  type: string;
  body: string | Buffer;
}

const json = (value: unknown): Reply => ({ type: '.json', body: JSON.stringify(value) });

/**
 * Serves the built editor from the folder `site`. The project's files are served only to that editor's own page.
 * @param command the command line that opens this project from the current folder, without a port
 */
export function createEditorServer(project: Project, site: string, command: string): Server {
  const folder = process.cwd();
  const own = new Set(readdirSync(site, { recursive: true, encoding: 'utf8' }).map(withForwardSlashes));
  const route = async (request: IncomingMessage): Promise<Reply> => {
    const { port } = server.address() as AddressInfo;
    requireOwnPage(request, port);
    const path = pathOfName(request.url ?? '').slice(1);
    if (request.method === 'POST' && path === 'api/save') return json(project.save(await readSaveRequest(request)));
    if (request.method !== 'GET' && request.method !== 'HEAD') throw new HttpError(405, 'that method is not served.');
    if (path === 'api/project')
      return json({ ...project.state(), restart: { folder, command: `${command} --port ${port}` } });
    if (path === 'api/scene') return json(project.scene());
    if (path === '' || path === 'index.html')
      return {
        type: '.html',
        body: readFileSync(join(site, 'index.html'), 'utf8').replace('<html', '<html data-project'),
      };
    const sheet = path.startsWith('files/') && project.sheet(path.slice('files/'.length));
    if (sheet) return { type: '.json', body: sheet };
    const file = path.startsWith('files/')
      ? project.image(path.slice('files/'.length))
      : own.has(path) && join(site, path);
    if (!file || !isPlainFile(file)) throw new HttpError(404, 'there is no such file here.');
    return { type: extname(file).toLowerCase(), body: readFileSync(file) };
  };
  const server = createServer((request, response) => {
    route(request).then(
      (reply) => send(response, 200, reply),
      (error: Error) => {
        const status = error instanceof HttpError ? error.status : error instanceof ParallaxError ? 400 : 500;
        send(response, status, json({ error: messageOf(error) }));
      },
    );
  });
  return server;
}

/**
 * Rejects requests from other sites. Their pages can reach a loopback port too, either directly or by DNS rebinding.
 */
function requireOwnPage({ headers, url }: IncomingMessage, port: number): void {
  const hosts = ['127.0.0.1', 'localhost'].map((name) => (port === 80 ? name : `${name}:${port}`));
  const isOurs = [undefined, 'same-origin', 'none'].includes(headers['sec-fetch-site']);
  const isVisit = url === '/' && headers['sec-fetch-dest'] === 'document';
  if (!hosts.includes(headers.host ?? '')) throw new HttpError(403, `use the host name ${hosts[0]}.`);
  if (![undefined, `http://${headers.host}`].includes(headers.origin) || !(isOurs || isVisit))
    throw new HttpError(403, 'only the editor itself may ask.');
}

async function readSaveRequest(request: IncomingMessage): Promise<SaveRequest> {
  if (!request.headers['content-type']?.startsWith('application/json')) throw new HttpError(415, 'send JSON.');
  const chunks: Buffer[] = [];
  let length = 0;
  for await (const chunk of request) {
    length += chunk.length;
    if (length > MAX_SAVE_BYTES)
      throw new HttpError(413, "the new images are too large to save at once; copy them into the project's folder.");
    chunks.push(chunk);
  }
  try {
    return parseArgument(saveSchema, JSON.parse(Buffer.concat(chunks).toString()), 'body');
  } catch (error) {
    throw new HttpError(400, (error as Error).message);
  }
}

function send(response: ServerResponse, status: number, { type, body }: Reply): void {
  response.writeHead(status, {
    'content-type': TYPES[type] ?? 'text/plain',
    'cache-control': 'no-store',
    'x-content-type-options': 'nosniff',
    'cross-origin-resource-policy': 'same-origin',
    // A script in a project's SVG must not run as the editor.
    'content-security-policy':
      type === '.svg' ? "sandbox; default-src data: 'unsafe-inline'" : "frame-ancestors 'none'",
  });
  response.end(body);
}
