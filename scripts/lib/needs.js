// What each purpose needs of the machine, and the packages that hold it.

import { spawnSync } from "node:child_process";
import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { findFormatter, pinnedClang } from "./lint.js";
import { findProgram } from "./process.js";
import { thisSystem } from "./system.js";

/**
 * @typedef {object} Need
 * @property {() => unknown} present
 * @property {string} apt
 * @property {string} [brew] Absent where Homebrew has none that serves.
 * @property {boolean} [optional] Without it, a check says that it was skipped.
 */

const isDebian = thisSystem() === "debian";

/** @param {string} name */
const program = (name) => () => findProgram(name);

/** @param {string} file */
const header = (file) => () =>
  ["/usr/include", "/usr/local/include", "/opt/homebrew/include"].some((folder) =>
    existsSync(join(folder, file)),
  );

function hasFuzzerRuntime() {
  const folder = spawnSync("clang++", ["--print-runtime-dir"], { encoding: "utf8" }).stdout?.trim();
  return Boolean(folder) && existsSync(folder) && readdirSync(folder).some((name) => name.includes("fuzzer"));
}

/** @type {Need[]} */
const build = [
  { apt: "emscripten", brew: "emscripten", present: program("emcmake") },
  { apt: "cmake", brew: "cmake", present: program("cmake") },
  { apt: "ninja-build", brew: "ninja", present: program("ninja") },
  { apt: "libboost-dev", brew: "boost", present: header("boost/random/sobol.hpp") },
  { apt: "doctest-dev", brew: "doctest", present: header("doctest/doctest.h") },
];

/** @type {Need[]} */
const native = [...build, { apt: "g++", brew: "gcc", present: program("g++") }];

/**
 * Ubuntu's packages of these browsers only point to snaps.
 * @type {(needs: Need[]) => Need[]}
 */
const onDebian = (needs) => (isDebian ? needs : []);

const fonts = { apt: "fonts-dejavu-core", present: () => existsSync("/usr/share/fonts/truetype") };
const chromium = onDebian([{ apt: "chromium", present: program("chromium") }, fonts]);

/** @satisfies {Record<string, Need[]>} */
export const needs = {
  build,
  format: [{ apt: `clang-format-${pinnedClang}`, present: findFormatter, optional: true }],
  tidy: [...native, { apt: "clang-tidy", present: program("clang-tidy"), optional: !isDebian }],
  native,
  chromium,
  mkdocs: [{ apt: "mkdocs", brew: "mkdocs", present: program("mkdocs"), optional: !isDebian }],
  otherBrowsers: [
    ...onDebian([{ apt: "firefox-esr", present: program("firefox-esr") }, fonts]),
    { apt: "webkit2gtk-driver", present: program("WebKitWebDriver"), optional: !isDebian },
    { apt: "xvfb", present: program("xvfb-run"), optional: !isDebian },
    { apt: "xauth", present: program("xauth"), optional: !isDebian },
  ],
  bench: [...native, { apt: "libquantlib0-dev", brew: "quantlib", present: header("ql/version.hpp") }],
  fuzz: [
    { apt: "clang", brew: "llvm", present: program("clang++") },
    { apt: "libclang-rt-dev", brew: "llvm", present: hasFuzzerRuntime },
  ],
};
