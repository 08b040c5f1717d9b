import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { needs } from "./needs.js";
import { attempt, fail, findProgram, root, run } from "./process.js";
import { thisSystem } from "./system.js";

/** @typedef {import("./needs.js").Need} Need */
/** @typedef {keyof typeof needs} Purpose */

/** @param {string[]} command */
function announce(command) {
  console.log(`Running: ${command.join(" ")}`);
  return attempt(command);
}

/**
 * Whether apt may have a package. Before its first update it cannot tell.
 * @param {string} name
 */
function aptMayHave(name) {
  const lists = spawnSync("apt-get", ["indextargets"], { encoding: "utf8" }).stdout;
  return !lists || /^Package:/m.test(spawnSync("apt-cache", ["show", name], { encoding: "utf8" }).stdout);
}

/** @returns {string[] | undefined} What goes before a command to run it as root, if this user can. */
function asRoot() {
  if (process.getuid?.() === 0) return [];
  // With no terminal there is nobody to type a password.
  const sudo = ["sudo", ...(process.stdin.isTTY ? [] : ["--non-interactive"])];
  return findProgram("sudo") && attempt([...sudo, "true"]) ? sudo : undefined;
}

/**
 * @param {Need[]} missing
 * @returns {string} What to do if that did not work.
 */
function installWithApt(missing) {
  const names = () =>
    missing.filter(({ apt, optional }) => !optional || aptMayHave(apt)).map(({ apt }) => apt);
  if (names().length === 0) return "";
  const install = ["apt-get", "install", "--yes", "--no-install-recommends"];
  console.log(`Missing: ${names().join(", ")}. Installing needs root.`);
  const prefix = asRoot()?.concat("env", "DEBIAN_FRONTEND=noninteractive");
  if (prefix) {
    // One broken source fails the update, and need not stop the install.
    announce([...prefix, "apt-get", "update", "--quiet"]);
    announce([...prefix, ...install, "--quiet", ...names()]);
  }
  const command = `sudo apt-get update && sudo ${[...install, ...names()].join(" ")}`;
  return `Run this in a terminal, or ask an administrator to, then try again:\n  ${command}`;
}

/**
 * @param {Need[]} missing
 * @returns {string} What to do if that did not work.
 */
function installWithHomebrew(missing) {
  const names = [...new Set(missing.flatMap(({ brew }) => brew ?? []))];
  if (names.length > 0 && findProgram("brew")) announce(["brew", "install", ...names]);
  return `With Homebrew (https://brew.sh), run this, put its programs on PATH, and try again:\n  brew install ${names.join(" ")}`;
}

/** @param {Need[]} missing */
function install(missing) {
  const system = thisSystem();
  const advice =
    system === "macos"
      ? installWithHomebrew(missing)
      : system === "other"
        ? `Install what Debian calls ${missing.map(({ apt }) => apt).join(", ")}, then try again.`
        : installWithApt(missing);
  if (missing.some(({ present, optional }) => !optional && !present())) fail(`Tools are missing. ${advice}`);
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

/** For a system that has no Chromium of its own. */
function installPlaywrightChromium() {
  const { chromium } = createRequire(import.meta.url)("@playwright/test");
  if (existsSync(chromium.executablePath())) return;
  const libraries = thisSystem() === "ubuntu" ? ["--with-deps"] : [];
  if (!announce(["playwright", "install", ...libraries, "chromium"]))
    fail("Install Chromium, then try again.");
}

/**
 * Installs whatever is missing for some purposes, saying what it runs.
 * @param {...Purpose} purposes
 */
export function setUp(...purposes) {
  /** @type {Set<Need>} */
  const wanted = new Set(purposes.flatMap((purpose) => needs[purpose]));
  const missing = [...wanted].filter(({ present }) => !present());
  if (missing.length > 0) install(missing);
  installNpmPackages();
  if (purposes.includes("chromium") && !findProgram("chromium")) installPlaywrightChromium();
}
