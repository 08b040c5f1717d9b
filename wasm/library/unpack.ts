function decodeBase64(encoded: string): Uint8Array<ArrayBuffer> {
  // Recent browsers have this, and it is far quicker than the loop.
  const { fromBase64 } = Uint8Array as { fromBase64?: typeof decodeBase64 };
  if (fromBase64) return fromBase64(encoded);
  const text = atob(encoded);
  const bytes = new Uint8Array(text.length);
  for (let index = 0; index < text.length; index++) bytes[index] = text.charCodeAt(index);
  return bytes;
}

/** The bytes of a binary that travels inside a script, as base64 of gzip. */
export async function unpack(packed: string): Promise<Uint8Array<ArrayBuffer>> {
  // A browser would read a Blob back from another process.
  const unpacked = new Response(decodeBase64(packed)).body?.pipeThrough(new DecompressionStream("gzip"));
  return new Uint8Array(await new Response(unpacked).arrayBuffer());
}
