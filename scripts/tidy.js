// Runs clang-tidy on the folders whose name holds the argument, or on all.

import { tidyAll } from "./lib/lint.js";

await tidyAll(process.argv[2]);
