// Fuzzes the formula parser for a minute, or for the seconds given: npm run fuzz -- 600

import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { root, run } from "./lib/process.js";
import { setUp } from "./lib/setup.js";

setUp("fuzz");
const folder = join(root, "build", "fuzz");
const corpus = join(folder, "corpus");
mkdirSync(corpus, { recursive: true });
writeFileSync(join(corpus, "seed"), "max(S^2 - 1.5e2, min(abs(-S), 0)) * (exp(log(S)) >= sqrt(.5)) / 2");
run([
  ...[
    "clang++",
    "-std=c++20",
    "-O1",
    "-g",
    "-fsanitize=fuzzer,address,undefined",
    "-fno-sanitize-recover=all",
  ],
  ...["-Iengine/include", "-Iengine/src", "-o", join(folder, "fuzz"), "tests/fuzz/expression_fuzz.cpp"],
  ...["engine/src/products/expression.cpp", "engine/src/products/expression_parser.cpp"],
]);
run([join(folder, "fuzz"), corpus, "-max_len=1000", `-max_total_time=${process.argv[2] ?? 60}`], {
  cwd: folder,
});
