// A plain static host that serves dist/ under a sub-path, and nothing else.
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { extname, join } from "node:path";

const SUB_PATH = "/courses/nlp/";
const TYPES: Record<string, string> = {
  ".html": "text/html",
  ".js": "text/javascript",
  ".css": "text/css",
  ".wasm": "application/wasm",
  ".svg": "image/svg+xml",
  ".webmanifest": "application/manifest+json",
  ".woff2": "font/woff2",
};

/** Gives a status and headers for a path, in place of its file. */
type Override = (path: string) => [number, Record<string, string>] | undefined;

export async function host(folder: string, override?: Override): Promise<{ address: string; close: () => void }> {
  const server = createServer((request, response) => {
    const path = new URL(request.url ?? "/", "http://localhost").pathname;
    const answer = override?.(path);
    if (answer) return void response.writeHead(...answer).end();
    const file = join(folder, path.slice(SUB_PATH.length) || "index.html");
    (path.startsWith(SUB_PATH) ? readFile(file) : Promise.reject(new Error(path))).then(
      (body) => response.writeHead(200, { "content-type": TYPES[extname(file)] ?? "text/plain" }).end(body),
      () => response.writeHead(404).end(),
    );
  });
  await new Promise<void>((listening) => server.listen(0, "127.0.0.1", listening));
  const close = () => server.close().closeAllConnections();
  return { address: `http://127.0.0.1:${(server.address() as AddressInfo).port}${SUB_PATH}`, close };
}

export default async function serve(): Promise<() => void> {
  const { address, close } = await host("dist");
  process.env.SITE = address;
  return close;
}
