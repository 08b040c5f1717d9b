// Formats the files given, or every source file.

import { cppFiles, formatCpp } from "./lib/lint.js";
import { run } from "./lib/process.js";
import { setUp } from "./lib/setup.js";

setUp("format");
const given = process.argv.slice(2);
const cpp = cppFiles().filter((file) => given.length === 0 || given.some((path) => file.startsWith(path)));
if (cpp.length > 0) formatCpp(["-i", ...cpp]);
run(["biome", "check", "--write", "--no-errors-on-unmatched", ...given]);
