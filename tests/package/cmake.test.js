import { execFile } from "node:child_process";
import { resolve } from "node:path";
import { promisify } from "node:util";
import { expect, test } from "vitest";

const run = async (program, ...rest) => (await promisify(execFile)(program, rest)).stdout;
const configure = (folder, ...settings) =>
  run("cmake", "-S", "tests/package/cpp", "-B", folder, "-G", "Ninja", ...settings);

// Neither test compiles the engine a third time, which would add minutes.

test("a C++ project can install the engine and use it by find_package", async () => {
  const prefix = resolve("build/package/prefix");
  await run(process.execPath, "scripts/engine.js", "sanitize", "core");
  await run("cmake", "--install", "build/sanitize", "--prefix", prefix);
  await configure(
    "build/package/found",
    `-DCMAKE_PREFIX_PATH=${prefix}`,
    "-DCMAKE_CXX_FLAGS=-fsanitize=address,undefined",
  );
  await run("cmake", "--build", "build/package/found");
  expect(await run("build/package/found/consumer")).toBe("4.2842\n");
}, 900_000);

test("a C++ project compiles against the engine by add_subdirectory, and gets none of its tests", async () => {
  const folder = "build/package/subdirectory";
  await configure(folder, `-DVARIATE_CHECKOUT=${resolve(".")}`);
  await run("ninja", "-C", folder, "CMakeFiles/consumer.dir/main.cpp.o");
  const commands = await run("ninja", "-C", folder, "-t", "commands", "all");
  expect(commands).toMatch(/-o consumer .*libvariate\.a/);
  expect(commands).not.toContain("_tests");
});
