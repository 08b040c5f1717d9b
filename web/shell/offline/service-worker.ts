// Keeps one whole release, and answers from it when the host is away, slow or failing. A page names each script
// by a digest of its content, so the parts of two releases cannot meet.

import { asSingleFile } from "./single-file.js";

/** The build writes these in. The files are those kept, which hold the engine once. */
declare const RELEASE: string;
declare const FILES: string[];

// TypeScript cannot load the worker's types beside the page's, so the few that are used are here.
interface WorkerEvent {
  request: Request;
  waitUntil(work: Promise<unknown>): void;
  respondWith(response: Promise<Response>): void;
}
const worker = self as unknown as {
  registration: ServiceWorkerRegistration;
  clients: { claim(): Promise<void> };
  skipWaiting(): Promise<void>;
  addEventListener(name: "install" | "activate" | "fetch", listener: (event: WorkerEvent) => void): void;
};

/** How long the host has to give a page and any new scripts, before the kept release answers. */
const patienceMilliseconds = 3000;

// Copies of the site under other paths of this host have caches of their own.
const { scope } = worker.registration;
const prefix = `variate-lab ${scope} `;
const cacheName = prefix + RELEASE;

const scriptsIn = (text: string): string[] => text.match(/[\w-]+\.[\da-f]{12}\.js/g) ?? [];
const isScript = (file: string) => scriptsIn(file)[0] === file;
const isPage = (response: Response) => /html/.test(response.headers.get("content-type") ?? "");
const findKept = (file: string) => caches.match(file, { cacheName, ignoreVary: true });

async function keep(file: string, response: Response): Promise<void> {
  // A host may redirect embed.html to embed, and a navigation refuses a response marked so.
  await (await caches.open(cacheName)).put(file, new Response(response.body, response));
}

/** A script's content never changes, so any copy will do: another release's, or the one that the page loaded. */
async function keepScript(file: string, signal?: AbortSignal): Promise<void> {
  if (await findKept(file)) return;
  const isGood = (response: Response) => response.ok && !isPage(response);
  const copy =
    (await caches.match(file, { ignoreVary: true })) ?? (await fetch(file, { cache: "force-cache", signal }));
  // The browser's cache may hold the error from a release that was half uploaded.
  const response = isGood(copy) ? copy : await fetch(file, { cache: "reload", signal });
  if (!isGood(response)) throw new Error(`The host lacks ${file}.`);
  await keep(file, response);
}

async function keepFile(file: string): Promise<void> {
  const response = await fetch(file, { cache: "no-cache" });
  if (!response.ok) throw new Error(`The host lacks ${file}.`);
  if (file.endsWith(".html")) {
    const scripts = scriptsIn(await response.clone().text());
    const isOurs = scripts.length > 0 && scripts.every((script) => FILES.includes(script));
    if (!isOurs) throw new Error(`The host's ${file} is of another release.`);
  }
  await keep(file, response);
}

/** If this fails, the release before stays in use, and the browser tries again on the next visit. */
async function store(): Promise<void> {
  await Promise.all(FILES.map((file) => (isScript(file) ? keepScript(file) : keepFile(file))));
  await worker.skipWaiting();
}

async function dropOtherReleases(): Promise<void> {
  const stale = (await caches.keys()).filter((name) => name.startsWith(prefix) && name !== cacheName);
  await Promise.all(stale.map((name) => caches.delete(name)));
  await worker.clients.claim();
}

/** The host's answer. A page counts only once its scripts are here too. */
async function fetchWhole(request: Request, file: string, signal: AbortSignal): Promise<Response> {
  const response = await fetch(request.url, { cache: "no-cache", redirect: request.redirect, signal });
  if (response.status >= 500 || [408, 429].includes(response.status)) throw new Error("The host is failing.");
  if (response.ok && FILES.includes(file) && isPage(response)) {
    await Promise.all(scriptsIn(await response.clone().text()).map((script) => keepScript(script, signal)));
  }
  return response;
}

/** The single file and the element's public script are not kept twice, but made from what is. */
async function fromKept(file: string): Promise<Response | undefined> {
  if (file === "variate-lab.js")
    return findKept(FILES.find((name) => name.startsWith("variate-lab.")) ?? file);
  if (file !== "variate-lab.html") return findKept(file);
  const texts = await Promise.all(FILES.map(async (name) => [name, await (await findKept(name))?.text()]));
  if (texts.some(([, text]) => text === undefined)) return undefined;
  const headers = { "content-type": "text/html; charset=utf-8" };
  return new Response(asSingleFile(Object.fromEntries(texts)), { headers });
}

async function answer(request: Request, file: string): Promise<Response> {
  if (isScript(file)) return (await findKept(file)) ?? fetch(request);
  const abort = new AbortController();
  const timer = setTimeout(() => abort.abort(), patienceMilliseconds);
  try {
    return await fetchWhole(request, file, abort.signal);
  } catch {
    return (await fromKept(file)) ?? fetch(request);
  } finally {
    clearTimeout(timer);
  }
}

/** The site's file that an address means, if any. Some hosts serve pages without their .html. */
function fileOf(url: string): string | undefined {
  if (!url.startsWith(scope)) return undefined;
  const path = url.slice(scope.length).replace(/[?#].*/, "") || "index.html";
  const known = [...FILES, "variate-lab.js", "variate-lab.html"];
  return isScript(path) ? path : [path, `${path}.html`].find((file) => known.includes(file));
}

worker.addEventListener("install", (event) => event.waitUntil(store()));
worker.addEventListener("activate", (event) => event.waitUntil(dropOtherReleases()));
worker.addEventListener("fetch", (event) => {
  const file = event.request.method === "GET" && fileOf(event.request.url);
  if (file) event.respondWith(answer(event.request, file));
});
