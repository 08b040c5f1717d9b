// The browser's history copies a whole job at each step, so a file is kept there compressed.

/** A file's text, or the same as gzip. */
export type Content = string | Uint8Array;

function through(content: Content, stream: CompressionStream | DecompressionStream): Response {
  return new Response(new Blob([content as BlobPart]).stream().pipeThrough(stream));
}

export async function pack(text: string): Promise<Content> {
  if (typeof CompressionStream === "undefined") return text;
  return new Uint8Array(await through(text, new CompressionStream("gzip")).arrayBuffer());
}

export async function unpack(content: Content): Promise<string> {
  return typeof content === "string" ? content : through(content, new DecompressionStream("gzip")).text();
}

/** Tells one file from another without comparing them: the length, and the 32-bit FNV-1a hash. */
export function idOf(content: Content): string {
  const bytes = typeof content === "string" ? new TextEncoder().encode(content) : content;
  let hash = 0x811c9dc5;
  for (let index = 0; index < bytes.length; index++) hash = Math.imul(hash ^ (bytes[index] ?? 0), 0x01000193);
  return `${bytes.length}:${hash >>> 0}`;
}
