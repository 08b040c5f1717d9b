import binary from "#binary";

let compiled: Promise<WebAssembly.Module> | undefined;

async function unpackAndCompile(): Promise<WebAssembly.Module> {
  const text = atob(binary);
  const packed = new Uint8Array(text.length);
  for (let index = 0; index < text.length; index++) packed[index] = text.charCodeAt(index);
  const unpacked = new Blob([packed]).stream().pipeThrough(new DecompressionStream("gzip"));
  return WebAssembly.compile(await new Response(unpacked).arrayBuffer());
}

/** The engine's module, compiled once. It is inside this script, so nothing is fetched. */
export function compile(): Promise<WebAssembly.Module> {
  compiled ??= unpackAndCompile();
  return compiled;
}
