// The time that `auto` takes over each family of reference cases, at the tolerance that the family is promised.

import { engine, groupBy, promisedTolerance, readCases } from "../library/support.js";
import { printTable, showTime } from "./measure.js";

function bestOfThree(request) {
  const times = [1, 2, 3].map(() => {
    const start = performance.now();
    engine.price(request);
    return (performance.now() - start) / 1000;
  });
  return Math.min(...times);
}

function row(name, cases, toleranceOf) {
  const times = cases
    .map((entry) =>
      bestOfThree({ ...entry.request, method: { kind: "auto", tolerance: toleranceOf(entry) } }),
    )
    .sort((first, second) => first - second);
  return [name, cases.length, showTime(times[Math.floor(times.length / 2)]), showTime(times.at(-1))];
}

printTable(
  "True prices",
  ["family", "cases", "median", "slowest"],
  [
    row("exotics", readCases("exotics"), () => undefined),
    ...groupBy(readCases("models"), ({ family }) => family).map(([family, cases]) =>
      row(family, cases, promisedTolerance),
    ),
  ],
);
