export function download(name: string, content: Blob): void {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(content);
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

/** Copies a box's text, and returns the words that tell the reader what happened. */
export async function copyFrom(box: HTMLTextAreaElement): Promise<string> {
  try {
    await navigator.clipboard.writeText(box.value);
    return "Copied.";
  } catch {
    // Frames and plain HTTP have no clipboard.
    box.focus();
    box.select();
    return "Selected: press Ctrl+C or ⌘C.";
  }
}
