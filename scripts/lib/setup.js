import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { attempt, fail, findProgram, root, run } from "./process.js";

/** @typedef {{ apt: string, present: () => boolean }} Need */

/**
 * @param {string} apt
 * @param {...string} programs Any one will do.
 * @returns {Need}
 */
function program(apt, ...programs) {
  return { apt, present: () => programs.some((name) => findProgram(name)) };
}

/**
 * @param {string} apt
 * @param {string} file
 * @returns {Need}
 */
function header(apt, file) {
  const folders = ["/usr/include", "/usr/local/include", "/opt/homebrew/include"];
  return { apt, present: () => folders.some((folder) => existsSync(join(folder, file))) };
}

function hasFuzzerRuntime() {
  const folder = spawnSync("clang++", ["--print-runtime-dir"], { encoding: "utf8" }).stdout?.trim();
  return Boolean(folder) && existsSync(folder) && readdirSync(folder).some((name) => name.includes("fuzzer"));
}

const toBuild = [
  program("emscripten", "emcmake"),
  program("cmake", "cmake"),
  program("ninja-build", "ninja"),
  header("libboost-dev", "boost/random/sobol.hpp"),
  header("doctest-dev", "doctest/doctest.h"),
];
const nativeCompiler = program("g++", "g++");

const needs = {
  build: toBuild,
  test: [
    ...toBuild,
    nativeCompiler,
    program("clang-format", "clang-format"),
    program("clang-tidy", "clang-tidy"),
  ],
  bench: [...toBuild, nativeCompiler, header("libquantlib0-dev", "ql/version.hpp")],
  fuzz: [program("clang", "clang++"), { apt: "libclang-rt-dev", present: hasFuzzerRuntime }],
};

/** @param {string[]} packages */
function installWithApt(packages) {
  const install = ["apt-get", "install", "--yes", "--no-install-recommends", ...packages];
  const advice = `Install these, then try again: ${packages.join(", ")}.\nOn Debian or Ubuntu: sudo ${install.join(" ")}`;
  const isRoot = process.getuid?.() === 0;
  if (!findProgram("apt-get") || !(isRoot || findProgram("sudo"))) fail(advice);
  // With no terminal there is nobody to type a password.
  const sudo = isRoot ? [] : ["sudo", ...(process.stdin.isTTY ? [] : ["--non-interactive"])];
  /** @param {string[]} command */
  const announce = (command) => {
    const whole = [...sudo, "env", "DEBIAN_FRONTEND=noninteractive", ...command];
    console.log(`Running: ${whole.join(" ")}`);
    return attempt(whole);
  };
  // One broken source fails the update, and need not stop the install.
  announce(["apt-get", "update", "--quiet"]);
  if (!announce([...install, "--quiet"])) fail(advice);
}

function installNpmPackages() {
  const stamp = join(root, "node_modules", ".variate-lock");
  const lock = createHash("sha256")
    .update(readFileSync(join(root, "package-lock.json")))
    .digest("hex");
  if (existsSync(stamp) && readFileSync(stamp, "utf8") === lock) return;
  console.log("Running: npm ci");
  run(["npm", "ci", "--ignore-scripts", "--include=dev", "--no-dry-run", "--no-global"]);
  writeFileSync(stamp, lock);
}

/** Ubuntu's chromium package is only a pointer to a snap, which cannot run in a container. */
function isUbuntu() {
  return (
    existsSync("/etc/os-release") && /^ID(_LIKE)?=.*ubuntu/m.test(readFileSync("/etc/os-release", "utf8"))
  );
}

/**
 * Installs whatever is missing for a purpose, saying what it runs.
 * @param {keyof typeof needs} purpose
 */
export function setUp(purpose) {
  const lacksBrowser = (purpose === "test" || purpose === "bench") && !findProgram("chromium");
  const browserFromApt = lacksBrowser && findProgram("apt-get") && !isUbuntu();
  const missing = needs[purpose].filter((need) => !need.present()).map((need) => need.apt);
  if (browserFromApt) missing.push("chromium", "fonts-dejavu-core");
  if (missing.length > 0) installWithApt(missing);
  installNpmPackages();
  if (lacksBrowser && !browserFromApt) {
    console.log("Running: playwright install --with-deps chromium");
    run(["playwright", "install", "--with-deps", "chromium"]);
  }
}
