import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { extname } from "node:path";

const types = {
  ".js": "text/javascript",
  ".svg": "image/svg+xml",
  ".html": "text/html; charset=windows-1252",
};

/** The sample course page, with a snippet pasted into it. */
export function coursePage(snippet: string): string {
  return readFileSync("tests/web/host/course.html", "utf8").replace("<!-- figure -->", () => snippet);
}

/** A second origin on loopback. A test may change `files` as it goes. */
export async function startHost(files: Record<string, string>, headers: Record<string, string> = {}) {
  const server = createServer((request, response) => {
    const path = (request.url ?? "").replace(/\?.*/, "").replace(/\/$/, "/index.html");
    const status = path in files ? 200 : path === "/favicon.ico" ? 204 : 404;
    response
      .writeHead(status, { "content-type": types[extname(path)] ?? "text/plain", ...headers })
      .end(files[path]);
  });
  await new Promise<void>((resolve) => server.listen(0, "127.0.0.1", resolve));
  // Left open, it must not keep the test run alive.
  server.unref();
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    stop() {
      server.close();
      server.closeAllConnections();
    },
  };
}
