import binary from "#binary";

let compiled: Promise<WebAssembly.Module> | undefined;

function decodeBase64(encoded: string): Uint8Array<ArrayBuffer> {
  // Recent browsers have this, and it is far quicker than the loop.
  const { fromBase64 } = Uint8Array as { fromBase64?: typeof decodeBase64 };
  if (fromBase64) return fromBase64(encoded);
  const text = atob(encoded);
  const bytes = new Uint8Array(text.length);
  for (let index = 0; index < text.length; index++) bytes[index] = text.charCodeAt(index);
  return bytes;
}

async function unpackAndCompile(): Promise<WebAssembly.Module> {
  const unpacked = new Blob([decodeBase64(binary)]).stream().pipeThrough(new DecompressionStream("gzip"));
  return WebAssembly.compile(await new Response(unpacked).arrayBuffer());
}

/** The engine's module, compiled once. It is inside this script, so nothing is fetched. */
export function compile(): Promise<WebAssembly.Module> {
  compiled ??= unpackAndCompile();
  return compiled;
}
