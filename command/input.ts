import { createReadStream, statSync } from "node:fs";
import { createDecoder } from "../web/core/files/decode.js";
import { limits, refuseFile, tooLarge } from "../web/core/files/limits.js";
import { readSheet, type Sheet } from "../web/core/files/rows.js";

const causes: Record<string, string> = {
  ENOENT: "There is no such file.",
  EISDIR: "It is a folder. Give a file.",
  EACCES: "You do not have permission to read it.",
};

/** A file, or standard input for "-". */
export class Input {
  readonly path: string;
  /** In bytes. Unknown for a pipe. */
  readonly size: number | undefined;
  bytesRead = 0;

  constructor(path: string) {
    this.path = path;
    try {
      const status = path === "-" ? undefined : statSync(path);
      this.size = status?.isFile() ? status.size : undefined;
    } catch (error) {
      this.#refuse(error);
    }
  }

  /** The text, piece by piece as it arrives. Only the last piece is marked, and it may be empty. */
  async *pieces(): AsyncGenerator<[text: string, isLast: boolean]> {
    const decode = createDecoder();
    try {
      for await (const bytes of this.path === "-" ? process.stdin : createReadStream(this.path)) {
        this.bytesRead += bytes.length;
        yield [decode(bytes, false), false];
      }
    } catch (error) {
      this.#refuse(error);
    }
    yield [decode(new Uint8Array(), true), true];
  }

  /** The rows of the whole file. */
  async sheet(): Promise<Sheet> {
    const excess = tooLarge(this.size ?? 0);
    if (excess) refuseFile(excess);
    let text = "";
    for await (const [piece] of this.pieces()) {
      if (this.bytesRead > limits.bytes)
        refuseFile(`The input is over ${limits.bytes / 1e6} MB, which is the limit.`);
      text += piece;
    }
    const sheet = readSheet(text);
    return sheet.ok ? sheet.value : refuseFile(sheet.message);
  }

  #refuse(error: unknown): never {
    const { code, syscall, message } = error as NodeJS.ErrnoException;
    if (!code || !syscall) throw error;
    return refuseFile(`Cannot read ${this.path}. ${causes[code] ?? message}`);
  }
}
