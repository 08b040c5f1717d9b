import { execFile } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { configure, jobs } from "./cmake.js";
import { fail, root } from "./process.js";

/** @returns {string[]} Every C++ file, from the project's root. */
export function cppFiles() {
  return ["engine", "wasm", "tests"].flatMap((folder) =>
    readdirSync(join(root, folder), { recursive: true, encoding: "utf8" })
      .filter((file) => /\.[ch]pp$/.test(file))
      .map((file) => join(folder, file)),
  );
}

/**
 * @param {string[]} options
 * @returns {Promise<boolean>} Whether clang-tidy found nothing.
 */
function tidy(options) {
  return new Promise((resolve) => {
    const all = ["--quiet", `--config-file=${join(root, ".clang-tidy")}`, ...options];
    execFile("clang-tidy", all, { cwd: root, maxBuffer: 1 << 26 }, (error, output, problems) => {
      if (error) console.error(output || problems);
      resolve(!error);
    });
  });
}

/**
 * Runs clang-tidy on each unit of the native build whose name holds `only`.
 * @param {string} [only]
 */
export async function tidyAll(only = "") {
  const folder = configure("sanitize");
  /** @type {{ file: string }[]} */
  const units = JSON.parse(readFileSync(join(folder, "compile_commands.json"), "utf8"));
  const queue = units
    .filter(({ file }) => file.slice(folder.length).includes(only))
    .map(({ file }) => ["-p", folder, file]);
  let clean = true;
  const work = async () => {
    for (let next = queue.pop(); next; next = queue.pop()) clean = (await tidy(next)) && clean;
  };
  await Promise.all(Array.from({ length: Number(jobs) }, work));
  if (!clean) fail("clang-tidy found the faults above.");
}
