/** The first words of a title, as part of a file's name. Undefined if it has none. */
export function fileStem(title: string | undefined): string | undefined {
  return title
    ?.toLowerCase()
    .match(/[\p{L}\p{M}\p{N}]+/gu)
    ?.slice(0, 8)
    .join("-")
    .slice(0, 60);
}

export function download(name: string, content: Blob): void {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(content);
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

/** Excel reads a file as UTF-8 only after a byte-order mark. Plain ASCII needs none, and is better without. */
export function downloadCsv(name: string, text: string): void {
  const mark = /\P{ASCII}/u.test(text) ? "\ufeff" : "";
  download(name, new Blob([mark, text], { type: "text/csv" }));
}

/** A frame is seldom allowed the clipboard, and the browser logs an error if it asks. Plain HTTP has none. */
async function writeToClipboard(text: string): Promise<boolean> {
  if (parent !== window || !navigator.clipboard) return false;
  return navigator.clipboard.writeText(text).then(
    () => true,
    () => false,
  );
}

/** Copies a box's text, and returns the words that tell the reader what happened. */
export async function copyFrom(box: HTMLTextAreaElement): Promise<string> {
  if (await writeToClipboard(box.value)) return "Copied.";
  box.focus();
  box.select();
  // The older way needs no permission, only a press.
  return document.execCommand("copy") ? "Copied." : "Selected, ready for you to copy.";
}
