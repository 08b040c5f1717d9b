import { spawnSync } from "node:child_process";
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterEach, beforeEach, expect, test } from "vitest";

let folder;
beforeEach(() => {
  folder = mkdtempSync(join(tmpdir(), "variate-set-up-"));
});
afterEach(() => rmSync(folder, { recursive: true }));

/** Puts a program on the pretended machine's PATH. It prints some text, and its calls are kept. */
function provide(name, printed = "") {
  const script = `#!/bin/sh\necho "${name} $*" >> "${folder}/calls"\necho "${printed}"\n`;
  writeFileSync(join(folder, name), script, { mode: 0o755 });
}
const calls = () => (existsSync(join(folder, "calls")) ? readFileSync(join(folder, "calls"), "utf8") : "");

/** Runs some code on a machine that has only the programs provided. */
function runOn({ platform = "linux", node = process.versions.node }, code) {
  const pretence = `Object.defineProperty(process, "platform", { value: "${platform}" });
    Object.defineProperty(process.versions, "node", { value: "${node}" });`;
  const options = { env: { PATH: folder }, encoding: "utf8" };
  const outcome = spawnSync(process.execPath, ["--input-type=module", "-e", pretence + code], options);
  return { status: outcome.status, said: outcome.stdout + outcome.stderr };
}

const check = 'await import("./scripts/supported.js")';

test("a Node that Vite cannot use is refused by name", () => {
  const statuses = ["18.19.0", "20.18.3", "20.19.0", "21.7.0", "22.11.0", "22.12.0", "24.0.0"].map(
    (node) => runOn({ node }, check).status,
  );
  expect(statuses).toEqual([1, 1, 0, 1, 1, 0, 0]);
  expect(runOn({ node: "18.19.0" }, check).said).toMatch(/needs Node \^20\.19.*this is 18\.19\.0/);
});

test("Windows is pointed to WSL, and macOS to Homebrew's names", () => {
  expect(runOn({ platform: "win32" }, check)).toEqual({ status: 1, said: expect.stringContaining("wsl") });
  const { status, said } = runOn({ platform: "darwin" }, 'await import("./scripts/build.js")');
  expect(status).toBe(1);
  expect(said).toMatch(/brew install emscripten cmake ninja\b(?!-)/);
});

test("only the pinned clang-format touches a file", () => {
  const format = '(await import("./scripts/lib/lint.js")).formatCpp(["-i", "tree.cpp"])';
  provide("clang-format", "clang-format version 19.1.7");
  expect(runOn({}, format)).toEqual({ status: 0, said: expect.stringContaining("needs clang-format 14") });
  expect(calls()).not.toContain("tree.cpp");
  provide("clang-format-14", "Ubuntu clang-format version 14.0.6");
  runOn({}, format);
  expect(calls().match(/.*tree\.cpp/g)).toEqual(["clang-format-14 -i tree.cpp"]);
});
