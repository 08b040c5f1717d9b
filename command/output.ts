// Results go to standard output. Notes and progress go to standard error.

import { once } from "node:events";

const secondsBetweenUpdates = 0.25;
let lastUpdate = performance.now();
let isProgressShown = false;

export function clearProgress(): void {
  if (isProgressShown) process.stderr.write("\r\x1b[K");
  isProgressShown = false;
}

/** Shows a passing line, only on a terminal and only once the work has taken a while. */
export function showProgress(describe: () => string): void {
  if (!process.stderr.isTTY || performance.now() - lastUpdate < 1000 * secondsBetweenUpdates) return;
  lastUpdate = performance.now();
  process.stderr.write(`\r\x1b[K${describe()}`);
  isProgressShown = true;
}

export function note(message: string): void {
  clearProgress();
  // A note may quote the file, whose control characters a terminal would obey.
  process.stderr.write(`${message.replace(/(?!\n)\p{Cc}/gu, " ")}\n`);
}

/** Writes results, and waits if whatever reads them has fallen behind. */
export async function write(text: string): Promise<void> {
  if (process.stdout.isTTY) clearProgress();
  if (!process.stdout.write(text)) await once(process.stdout, "drain");
}

/** A reader that has seen enough, as `head` does, ends the command quietly. */
export function watchOutput(): void {
  process.stdout.on("error", (error: NodeJS.ErrnoException) => {
    if (error.code === "EPIPE") process.exit(0);
    note(`Cannot write the results: ${error.message}`);
    process.exit(2);
  });
  // Notes that nobody reads are no reason to stop.
  process.stderr.on("error", () => {});
}
