/** Starts the service worker. A single file has no manifest, and needs no cache. */
export async function keepForOffline(): Promise<void> {
  if (!document.querySelector('link[rel="manifest"]')) return;
  try {
    await navigator.serviceWorker.register("service-worker.js");
  } catch {
    // Plain HTTP, sandboxes and some private windows refuse. The site then works online only.
  }
}
