import { readdirSync, readFileSync, statSync } from "node:fs";
import { createServer } from "node:http";
import { extname, join, sep } from "node:path";

/** @type {Record<string, string>} */
const contentTypes = {
  ".css": "text/css; charset=utf-8",
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript; charset=utf-8",
  ".json": "application/json",
  ".png": "image/png",
  ".svg": "image/svg+xml",
  ".txt": "text/plain; charset=utf-8",
  ".webmanifest": "application/manifest+json",
};

/**
 * The file that a URL names. It is looked up among the folder's files, so no path can lead out.
 * @param {string} folder
 * @param {string} url
 * @returns {string | undefined}
 */
function findFile(folder, url) {
  const path = url.replace(/\?.*/, "").replace(/\/$/, "/index.html");
  const name = readdirSync(folder, { recursive: true, encoding: "utf8" }).find(
    (entry) => `/${encodeURI(entry.replaceAll(sep, "/"))}` === path,
  );
  return name && statSync(join(folder, name)).isFile() ? join(folder, name) : undefined;
}

/**
 * Serves a folder's files on loopback.
 * @param {string} folder
 * @param {number} port 0 takes any free port.
 * @returns {Promise<{ url: string, server: import("node:http").Server }>}
 */
export function serve(folder, port) {
  const server = createServer((request, response) => {
    if (request.method !== "GET" && request.method !== "HEAD") {
      response.writeHead(405, { allow: "GET, HEAD" }).end();
      return;
    }
    try {
      const file = findFile(folder, request.url ?? "/");
      const body = readFileSync(file ?? "");
      const type = contentTypes[extname(file ?? "")] ?? "application/octet-stream";
      response.writeHead(200, { "content-type": type, "cache-control": "no-cache" }).end(body);
    } catch {
      // Also reached while a rebuild has the folder empty.
      response.writeHead(404, { "content-type": "text/plain" }).end("Not found\n");
    }
  });
  return new Promise((resolve, reject) => {
    server.once("error", reject).listen(port, "127.0.0.1", () => {
      const address = /** @type {import("node:net").AddressInfo} */ (server.address());
      resolve({ url: `http://127.0.0.1:${address.port}/`, server });
    });
  });
}
