import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("../..", import.meta.url));

/**
 * Where a program is on PATH, if it is.
 * @param {string} name
 * @returns {string | undefined}
 */
export function findProgram(name) {
  return (process.env.PATH ?? "")
    .split(delimiter)
    .map((folder) => join(folder, name))
    .find((path) => existsSync(path));
}

/**
 * Ends the script with a message.
 * @param {string} message
 * @returns {never}
 */
export function fail(message) {
  console.error(`\n${message}`);
  process.exit(1);
}

/**
 * Runs a command from the project's root, and returns whether it succeeded.
 * @param {string[]} command
 * @param {import("node:child_process").SpawnSyncOptions} [options]
 * @returns {boolean}
 */
export function attempt([program = "", ...rest], options = {}) {
  const local = join(root, "node_modules", ".bin", program);
  const outcome = spawnSync(existsSync(local) ? local : program, rest, {
    cwd: root,
    stdio: "inherit",
    ...options,
  });
  if (outcome.status !== 0 && outcome.stdout) process.stderr.write(`${outcome.stdout}${outcome.stderr}`);
  return outcome.status === 0;
}

/**
 * Runs a command, and ends the script if it fails.
 * @param {string[]} command
 * @param {import("node:child_process").SpawnSyncOptions} [options]
 */
export function run(command, options) {
  if (!attempt(command, options)) fail(`This failed: ${command.slice(0, 8).join(" ")}`);
}
