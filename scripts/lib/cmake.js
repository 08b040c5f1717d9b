import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { delimiter, join } from "node:path";
import { findProgram, root, run } from "./process.js";

export const jobs = process.env.CMAKE_BUILD_PARALLEL_LEVEL ?? String(availableParallelism());

// Debian's Emscripten looks for its own Node modules only here.
const env = {
  ...process.env,
  NODE_PATH: [process.env.NODE_PATH, "/usr/share/nodejs"].filter(Boolean).join(delimiter),
};

const configurations = {
  wasm: [
    "-DCMAKE_BUILD_TYPE=Release",
    "-DCMAKE_CXX_FLAGS_RELEASE=-O3 -DNDEBUG",
    `-DVARIATE_LINK_OPTIMISATION=${process.env.VARIATE_QUICK ? "-O1" : "-O3"}`,
  ],
  native: ["-DCMAKE_BUILD_TYPE=Release", "-DCMAKE_CXX_FLAGS_RELEASE=-O2"],
  bench: ["-DCMAKE_BUILD_TYPE=Release"],
  sanitize: [
    "-DCMAKE_BUILD_TYPE=Debug",
    "-DCMAKE_CXX_FLAGS_DEBUG=-O1 -g1 -D_GLIBCXX_ASSERTIONS",
    "-DVARIATE_SANITIZE=ON",
  ],
};

/** @typedef {keyof typeof configurations} Configuration */

/**
 * Sets up build/NAME, unless it already has these settings.
 * @param {Configuration} name
 * @returns {string} The folder.
 */
export function configure(name) {
  const folder = join(root, "build", name);
  const command = [
    ...(name === "wasm" ? ["emcmake"] : []),
    ...[
      "cmake",
      "-S",
      root,
      "-B",
      folder,
      "-G",
      "Ninja",
      "-DVARIATE_TESTS=ON",
      "-DCMAKE_EXPORT_COMPILE_COMMANDS=ON",
    ],
    ...(findProgram("ccache") ? ["-DCMAKE_CXX_COMPILER_LAUNCHER=ccache"] : []),
    ...configurations[name],
  ];
  const stamp = join(folder, "configured-with");
  if (!existsSync(stamp) || readFileSync(stamp, "utf8") !== command.join(" ")) {
    run(command, { env, stdio: "pipe" });
    writeFileSync(stamp, command.join(" "));
  } else {
    // Picks up new and deleted source files.
    run(["cmake", "--build", folder, "--target", "build.ninja"], { env, stdio: "pipe" });
  }
  return folder;
}

/**
 * Builds some targets, or all.
 * @param {Configuration} name
 * @param {string[]} [targets]
 * @returns {string} The folder.
 */
export function compile(name, targets = ["all"]) {
  const folder = configure(name);
  run(["cmake", "--build", folder, "--parallel", jobs, "--target", ...targets], { env });
  return folder;
}
