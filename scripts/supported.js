// Stops where the other scripts cannot run. It keeps to syntax that Node 12 can read.

import { readFileSync } from "node:fs";

/** @param {string} message */
function stop(message) {
  console.error(message);
  process.exit(1);
}

if (process.platform === "win32") {
  stop(
    "Variate Lab does not build on Windows itself. Run `wsl --install -d Debian`, then clone and build it there:\n" +
      "https://learn.microsoft.com/windows/wsl/install\n" +
      "The package that `npm pack` makes there installs on Windows with no compiler.",
  );
}

/** @type {string} */
const wanted = JSON.parse(readFileSync(new URL("../package.json", import.meta.url), "utf8")).engines.node;
const [major = 0, minor = 0] = process.versions.node.split(".").map(Number);

/** @param {string} range Such as ^20.19.0 or >=22.12.0. */
function allows(range) {
  const [leastMajor = 0, leastMinor = 0] = range.replace(/^\D+/, "").split(".").map(Number);
  return major === leastMajor ? minor >= leastMinor : major > leastMajor && range.startsWith(">=");
}

if (!wanted.split(" || ").some(allows)) {
  stop(
    `Variate Lab needs Node ${wanted}, and this is ${process.versions.node}.\n` +
      "A system's own package is often too old. Get a current one from https://nodejs.org/en/download",
  );
}
