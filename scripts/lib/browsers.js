import { existsSync } from "node:fs";
import { findProgram } from "./process.js";
import { thisSystem } from "./system.js";

function findFirefox() {
  const application = "/Applications/Firefox.app/Contents/MacOS/firefox";
  if (existsSync(application)) return application;
  // Ubuntu's `firefox` starts a snap, which cannot read the tests' temporary files.
  return findProgram("firefox-esr") ?? (thisSystem() === "ubuntu" ? undefined : findProgram("firefox"));
}

/**
 * The browsers besides Chromium, each with its program if this machine has it.
 * @returns {{ name: "Firefox" | "WebKit", program: string | undefined, needs: string }[]}
 */
export function otherBrowsers() {
  return [
    { name: "Firefox", program: findFirefox(), needs: "a Firefox that is not a snap" },
    {
      name: "WebKit",
      program: findProgram("xvfb-run") && findProgram("WebKitWebDriver"),
      needs: "WebKitWebDriver and xvfb-run, which only Linux has",
    },
  ];
}
