// Keeps one whole release for use offline. Online, the server's pages always win, and they name
// their scripts by release, so the parts of two releases never meet.

/** The build writes these in. */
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

// Copies of the site under other paths of this host have caches of their own.
const { scope } = worker.registration;
const prefix = `variate-lab ${scope} `;
const cacheName = prefix + RELEASE;

async function store(): Promise<void> {
  const cache = await caches.open(cacheName);
  await cache.addAll(FILES.map((file) => new Request(file, { cache: "no-cache" })));
  await worker.skipWaiting();
}

async function dropOtherReleases(): Promise<void> {
  const stale = (await caches.keys()).filter((name) => name.startsWith(prefix) && name !== cacheName);
  await Promise.all(stale.map((name) => caches.delete(name)));
  await worker.clients.claim();
}

async function answer(request: Request, file: string): Promise<Response> {
  const isOfThisRelease = new URL(request.url).searchParams.get("release") === RELEASE;
  const kept = await caches.match(file, { cacheName, ignoreVary: true });
  if (kept && isOfThisRelease) return kept;
  // A host may redirect embed.html to embed, and a navigation refuses a response marked so.
  return fetch(request).catch(() => (kept ? new Response(kept.body, kept) : Response.error()));
}

worker.addEventListener("install", (event) => event.waitUntil(store()));
worker.addEventListener("activate", (event) => event.waitUntil(dropOtherReleases()));
worker.addEventListener("fetch", (event) => {
  const { url, method } = event.request;
  const file = url.slice(scope.length).replace(/[?#].*/, "") || "index.html";
  if (method === "GET" && url.startsWith(scope) && FILES.includes(file)) {
    event.respondWith(answer(event.request, file));
  }
});

export {};
