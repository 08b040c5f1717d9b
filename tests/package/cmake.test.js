import { execFile } from "node:child_process";
import { resolve } from "node:path";
import { promisify } from "node:util";
import { expect, test } from "vitest";

const run = async (program, ...rest) => (await promisify(execFile)(program, rest)).stdout;

/** Builds tests/package/cpp, unoptimised for speed, and returns what it prints. */
async function buildAndRun(folder, setting) {
  await run("cmake", "-S", "tests/package/cpp", "-B", folder, "-G", "Ninja", setting);
  await run("cmake", "--build", folder);
  return run(`${folder}/consumer`);
}

test("a C++ project can use the engine by add_subdirectory, then by find_package", async () => {
  const prefix = resolve("build/package/prefix");
  expect(await buildAndRun("build/package/subdirectory", `-DVARIATE_CHECKOUT=${resolve(".")}`)).toBe(
    "4.2842\n",
  );
  await run("cmake", "--install", "build/package/subdirectory", "--prefix", prefix);
  expect(await buildAndRun("build/package/found", `-DCMAKE_PREFIX_PATH=${prefix}`)).toBe("4.2842\n");
}, 900_000);
