import { randomBytes, timingSafeEqual } from 'node:crypto';
import { once } from 'node:events';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { createServer, type IncomingMessage, type Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { extname, join } from 'node:path';
import { NomographError } from '../../engine/errors.ts';
import { limits } from '../../engine/limits.ts';
import { packageRoot } from '../files/package.ts';
import { Folder } from './folder.ts';
import { Refusal } from './refusal.ts';

/** A browser keeps unsaved work by port, so the editor comes back to the same one whenever it is free. */
const USUAL_PORTS = Array.from({ length: 20 }, (_, k) => 7461 + k);
const PAGES = join(packageRoot, 'dist', 'editor');

const mediaTypes: Record<string, string> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.json': 'application/json; charset=utf-8',
  '.svg': 'image/svg+xml',
  '.woff2': 'font/woff2',
};

const guardHeaders = {
  'Cache-Control': 'no-store',
  'Referrer-Policy': 'no-referrer',
  'X-Content-Type-Options': 'nosniff',
  'Content-Security-Policy': "frame-ancestors 'none'",
  'Cross-Origin-Resource-Policy': 'same-origin',
};

export interface EditorOptions {
  readonly folder: string;
  /** The location of the graph to open first, as the page names it. */
  readonly open?: string;
  readonly port?: number;
}

type Reply = readonly [type: string, body: string | Buffer];

const json = (value: unknown): Reply => [mediaTypes['.json'], JSON.stringify(value)];

/** What is asked for, after the token. Host and Origin keep out other sites, also one that has pointed its name at this machine. */
function admittedPath({ headers, url = '', socket }: IncomingMessage, token: string): string {
  const hosts = ['127.0.0.1', 'localhost'].map((name) => new URL(`http://${name}:${socket.localPort}`).host);
  if (!hosts.includes(headers.host ?? '')) throw new Refusal(403, 'this server answers only at its own address');
  if (headers.origin !== undefined && headers.origin !== `http://${headers.host}`)
    throw new Refusal(403, 'this server answers only its own pages');
  const [given, wanted] = [url.slice(0, token.length + 2), `/${token}/`].map((text) => Buffer.from(text));
  if (given.length !== wanted.length || !timingSafeEqual(given, wanted))
    throw new Refusal(403, 'open the editor at the whole address that "nomograph edit" printed when it last started');
  try {
    return decodeURIComponent(url.slice(token.length + 2).split('?')[0]);
  } catch {
    throw new Refusal(400, 'the address is malformed');
  }
}

async function bodyOf(request: IncomingMessage): Promise<string> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of request as AsyncIterable<Buffer>) {
    if ((size += chunk.length) > limits.fileBytes) throw new Refusal(413, 'the graph is too large for a file');
    chunks.push(chunk);
  }
  return Buffer.concat(chunks).toString();
}

function refusalOf(error: unknown): Refusal {
  if (error instanceof Refusal) return error;
  if (!(error instanceof NomographError)) return new Refusal(500, String(error));
  const { line } = error.place;
  return new Refusal(422, line === undefined ? error.message : `line ${line}: ${error.message}`);
}

async function listen(server: Server, [port, ...others]: readonly number[]): Promise<void> {
  try {
    await once(server.listen(port, '127.0.0.1'), 'listening');
  } catch (error) {
    if (others.length > 0) return listen(server, others);
    const { code, message } = error as NodeJS.ErrnoException;
    const cause = code === 'EADDRINUSE' ? 'another program is using it' : message;
    throw new NomographError('usage', `cannot listen on port ${port}: ${cause}. Choose another with --port.`);
  }
}

/** Serves the editor, and the graphs of one folder, to the browsers of this machine that know the address. */
export async function serveEditor({ folder, open, port }: EditorOptions): Promise<{ url: string; server: Server }> {
  if (!existsSync(PAGES)) throw new NomographError('bad-file', 'the editor is not built. Run "npm run build".');
  const token = randomBytes(18).toString('base64url');
  const graphs = new Folder(folder);
  const pages = new Set(readdirSync(PAGES, { recursive: true }).map((path) => String(path).replaceAll('\\', '/')));

  async function reply(request: IncomingMessage): Promise<Reply> {
    const path = admittedPath(request, token) || 'index.html';
    const file = /^folder\/(.+)$/su.exec(path)?.[1];
    if (file && request.method === 'PUT')
      return json({ version: graphs.write(file, await bodyOf(request), request.headers['if-match'] ?? '') });
    if (request.method !== 'GET') throw new Refusal(405, `${request.method} is not taken here`);
    if (file) return json(graphs.read(file));
    if (path === 'folder') return json(graphs.list());
    if (path === 'session.json') return json({ folder, open });
    const type = mediaTypes[extname(path)];
    if (!type || !pages.has(path)) throw new Refusal(404, 'there is no such page');
    return [type, readFileSync(join(PAGES, path))];
  }

  const server = createServer((request, response) => {
    const send = (status: number, [type, body]: Reply): void =>
      void response.writeHead(status, { ...guardHeaders, 'Content-Type': type }).end(body);
    reply(request).then(
      (answer) => send(200, answer),
      (error: unknown) => {
        const { status, message, version } = refusalOf(error);
        send(status, json({ message, version }));
      },
    );
  });
  await listen(server, port === undefined ? [...USUAL_PORTS, 0] : [port]);
  return { url: `http://127.0.0.1:${(server.address() as AddressInfo).port}/${token}/`, server };
}
