import { execFile, execFileSync, spawnSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { join, relative } from "node:path";
import { configure, jobs } from "./cmake.js";
import { fail, findProgram, root, run } from "./process.js";

/** Other versions lay code out differently, and have other checks. */
export const pinnedClang = 14;

/** @param {string} program */
function isPinned(program) {
  const { stdout } = spawnSync(program, ["--version"], { encoding: "utf8" });
  return new RegExp(`version ${pinnedClang}\\.`).test(stdout ?? "");
}

/** @returns {string | undefined} The pinned clang-format, under either of its names. */
export function findFormatter() {
  return [`clang-format-${pinnedClang}`, "clang-format"].find(isPinned);
}

/**
 * Runs the pinned clang-format, and never another.
 * @param {string[]} options
 */
export function formatCpp(options) {
  const formatter = findFormatter();
  if (formatter) run([formatter, ...options]);
  else console.log(`Skipped the C++ layout: it needs clang-format ${pinnedClang}, as other versions differ.`);
}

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
 * clang-tidy's arguments for each unit of a build whose name holds some text.
 * @param {import("./cmake.js").Configuration} configuration
 * @param {string} only
 * @returns {string[][]}
 */
function unitsOf(configuration, only) {
  const folder = configure(configuration);
  /** @type {{ file: string }[]} */
  const units = JSON.parse(readFileSync(join(folder, "compile_commands.json"), "utf8"));
  return units
    .filter(({ file }) => relative(root, file).includes(only))
    .map(({ file }) => ["-p", folder, file]);
}

/** The bindings need Emscripten's headers, which only the system's own copy matches to its clang-tidy. */
function bindingUnits() {
  if (findProgram("em++") !== "/usr/bin/em++") return [];
  const cache = execFileSync("em-config", ["CACHE"], { encoding: "utf8" }).trim();
  const target = [
    "--target=wasm32-unknown-emscripten",
    `--sysroot=${cache}/sysroot`,
    `-isystem${cache}/sysroot/include/c++/v1`,
    `-isystem${cache}/sysroot/include/compat`,
  ];
  return unitsOf("wasm", "wasm_bindings").map((unit) => [
    ...target.map((flag) => `--extra-arg=${flag}`),
    ...unit,
  ]);
}

/**
 * Runs clang-tidy on each unit whose name holds `only`. It is the system's own version, since an
 * older one cannot read a newer standard library.
 * @param {string} [only]
 */
export async function tidyAll(only = "") {
  if (!findProgram("clang-tidy")) return console.log("Skipped: clang-tidy is not on PATH.");
  const queue = [...unitsOf("sanitize", only), ...("bindings".includes(only) ? bindingUnits() : [])];
  let clean = true;
  const work = async () => {
    for (let next = queue.pop(); next; next = queue.pop()) clean = (await tidy(next)) && clean;
  };
  await Promise.all(Array.from({ length: Number(jobs) }, work));
  if (clean) return;
  if (isPinned("clang-tidy")) fail("clang-tidy found the faults above.");
  console.log(
    `The findings above are only advice: the code is held to the checks of clang-tidy ${pinnedClang}.`,
  );
}
