import { readFileSync } from "node:fs";
import { createServer, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { extname } from "node:path";
import { gzipSync } from "node:zlib";

const types = {
  ".js": "text/javascript",
  ".svg": "image/svg+xml",
  ".html": "text/html; charset=windows-1252",
};

/** The sample course page, with a snippet pasted into it. */
export function coursePage(snippet: string): string {
  return readFileSync("tests/web/host/course.html", "utf8").replace("<!-- figure -->", () => snippet);
}

/** Answers a request in the host's place, or leaves it hanging, and says whether it did. */
type Quirk = (path: string, response: ServerResponse) => unknown;

/** A second origin on loopback. A test may change `files` and `quirk` as it goes. */
export async function startHost(files: Record<string, string>, headers: Record<string, string> = {}) {
  const host = { quirk: undefined as Quirk | undefined, sent: [] as { path: string; bytes: number }[] };
  const server = createServer((request, response) => {
    const asked = (request.url ?? "").replace(/\?.*/, "");
    if (host.quirk?.(asked, response)) return;
    const path = [`${asked}index.html`, `${asked}.html`].find((page) => page in files) ?? asked;
    const status = path in files ? 200 : path === "/favicon.ico" ? 204 : 404;
    const type = types[extname(path)] ?? "text/plain";
    const body = gzipSync(files[path] ?? "");
    host.sent.push({ path, bytes: body.length });
    response.writeHead(status, { "content-type": type, "content-encoding": "gzip", ...headers }).end(body);
  });
  await new Promise<void>((resolve) => server.listen(0, "127.0.0.1", resolve));
  // Left open, it must not keep the test run alive.
  server.unref();
  return Object.assign(host, {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    stop() {
      server.close();
      server.closeAllConnections();
    },
  });
}
