#!/usr/bin/env node
import { existsSync, readFileSync } from "node:fs";
import { resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { exportSite } from "./export.js";
import { serve } from "./serve.js";

const usualPort = 8173;
const site = fileURLToPath(new URL("../dist/site", import.meta.url));
const usage = `Usage:
  variate-lab [--port N]   Serve the page on this machine only. The default port is ${usualPort}, if free.
  variate-lab export DIR   Write the site into DIR, for any static host.
              [--force]    Also replace files there that no export wrote.
  variate-lab price FILE   Price each row of a table of options, or each line of JSON.
  variate-lab chain FILE   Find the forwards and implied volatilities of an option chain.
  variate-lab fit FILE --model KIND
                           Fit a model to an option chain.
  variate-lab --version

Add --help to price, chain or fit for its options.`;

/**
 * Runs one of the commands that read a file.
 * @param {string} name
 * @param {string[]} args
 */
async function runOnFile(name, args) {
  const built = new URL("../dist/command/main.js", import.meta.url);
  if (!existsSync(built)) throw new Error("The command is not built. Run npm run build.");
  /** @type {typeof import("../command/main.js")} */
  const { runCommand } = await import(built.href);
  process.exitCode = await runCommand(name, args);
}

/** @param {string | undefined} written */
async function servePage(written) {
  if (written !== undefined && !(/^\d+$/.test(written) && Number(written) <= 65535)) {
    throw new Error(`--port must be a whole number from 0 to 65535, not "${written}".`);
  }
  const { url } = await serve(site, Number(written ?? usualPort)).catch((error) => {
    if (error.code !== "EADDRINUSE") throw error;
    if (written === undefined) return serve(site, 0);
    throw new Error(`Port ${written} is in use. Give another with --port, or 0 for any free one.`);
  });
  console.log(`Variate Lab is at ${url}\nPress Ctrl+C to stop.`);
}

async function main() {
  const args = process.argv.slice(2);
  const name = args.find((word) => ["price", "chain", "fit", "export"].includes(word));
  if (name && name !== "export") return runOnFile(name, args.toSpliced(args.indexOf(name), 1));

  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: {
      port: { type: "string", short: "p" },
      force: { type: "boolean", short: "f" },
      help: { type: "boolean", short: "h" },
      version: { type: "boolean", short: "v" },
    },
  });
  const [command, folder] = positionals;
  if (values.help) {
    console.log(usage);
  } else if (values.version) {
    console.log(JSON.parse(readFileSync(new URL("../package.json", import.meta.url), "utf8")).version);
  } else if (!existsSync(site)) {
    throw new Error("The site is not built. Run npm run build.");
  } else if (command === undefined) {
    await servePage(values.port);
  } else if (command === "export" && folder && positionals.length === 2) {
    exportSite(site, folder, values.force ?? false);
    console.log(`Wrote the site to ${resolve(folder)}`);
  } else {
    throw new Error(usage);
  }
}

main().catch((error) => {
  console.error(error.message);
  process.exitCode = 1;
});
