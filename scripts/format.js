// Formats the files given, or every source file.

import { cppFiles } from "./lib/lint.js";
import { run } from "./lib/process.js";

const given = process.argv.slice(2);
const cpp = cppFiles().filter((file) => given.length === 0 || given.some((path) => file.startsWith(path)));
if (cpp.length > 0) run(["clang-format", "-i", ...cpp]);
run(["biome", "check", "--write", "--no-errors-on-unmatched", ...given]);
