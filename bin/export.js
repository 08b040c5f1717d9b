// Writes the site into a folder that may hold other people's files.

import { createHash } from "node:crypto";
import {
  existsSync,
  lstatSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";

/** The site's list of its files, as sha256sum writes one. By it a later export knows them. */
export const checksumsName = "variate-lab.sha256";

/**
 * Line ends are left out of account, since Git may change them.
 * @param {string} text
 */
export function checksumOf(text) {
  return createHash("sha256").update(text.replaceAll("\r\n", "\n")).digest("hex");
}

/**
 * Version 0.1.0 wrote no list. Its fixed files are known by their checksums, and its built ones by their start.
 * @type {Record<string, string | RegExp>}
 */
const firstRelease = {
  "index.html": "ccdacdf561514e9e034f8c85f55182cdb2ca739f1a1a325ed8a72d1e497915c3",
  "embed.html": "0a78dfcf19946d6759a0c1536049a910f00d5fd54ddfbef6c41f83c8660715f7",
  "icon.svg": "e2f1d7877c2bc44c6d63176f544466ed5f5ad5c8338d72756aa65415623a4b17",
  "manifest.webmanifest": "bdb507ed8a2c731c3fd4d9a2acd13a700ea122aee14508e42a095d997e73a09a",
  "licences.txt": /^Variate Lab\s+-{11}\s+MIT License/,
  "service-worker.js": /^\(function\(\)\{"use strict";var \w+=\["variate-lab\.js","site\.js"/,
  "variate-lab.js": /^\/\*! Variate Lab\. MIT licence/,
  // A handout has a job here, and is its author's.
  "variate-lab.html": /^<!doctype html>[\s\S]{0,500}<meta name="variate-job" content="">/,
};

/**
 * Whether a file is as some export left it.
 * @param {string} name
 * @param {string} text
 * @param {string} checksums The folder's list, or nothing.
 */
function isExported(name, text, checksums) {
  if (name === checksumsName) return /^([\da-f]{64} {2}\S+\r?\n)+$/.test(text);
  const lines = checksums.split(/\r?\n/);
  if (lines.includes(`${checksumOf(text)}  ${name}`)) return true;
  const mark = firstRelease[name];
  if (mark instanceof RegExp) return checksums === "" && mark.test(text);
  return mark === checksumOf(text.replace(/\?release=[\da-f]{12}/g, ""));
}

/**
 * Nothing is written unless all can be. An earlier release's scripts stay, for its pages that are still cached.
 * @param {string} site
 * @param {string} folder
 * @param {boolean} force Whether to replace files that no export wrote, or that were changed since.
 */
export function exportSite(site, folder, force) {
  if (existsSync(folder) && !statSync(folder).isDirectory()) throw new Error(`${folder} is not a folder.`);
  /** @param {string} name */
  const statusOf = (name) => lstatSync(join(folder, name), { throwIfNoEntry: false });
  /** @param {string} name */
  const textOf = (name) => (statusOf(name)?.isFile() ? readFileSync(join(folder, name), "utf8") : "");
  const files = readdirSync(site).map((name) => ({ name, text: readFileSync(join(site, name), "utf8") }));

  const blocked = files.find(({ name }) => statusOf(name)?.isDirectory());
  if (blocked) throw new Error(`${join(folder, blocked.name)} is a folder. Move it, or export elsewhere.`);
  const foreign = files
    .filter(({ name, text }) => statusOf(name) && textOf(name) !== text)
    .filter(({ name }) => !isExported(name, textOf(name), textOf(checksumsName)))
    .map(({ name }) => name);
  if (foreign.length > 0 && !force) {
    throw new Error(
      `Nothing was written. These files in ${folder} are not from an export, or were changed since: ${foreign.join(", ")}.\n` +
        "Export to another folder, or add --force to replace them.",
    );
  }

  // A folder that is being served must never hold a page before its scripts.
  /** @param {{ name: string }} file */
  const turnOf = ({ name }) =>
    [/\.html$/, /^service-worker/, /\.sha256$/].findIndex((last) => last.test(name));
  mkdirSync(folder, { recursive: true });
  for (const { name, text } of files.sort((first, second) => turnOf(first) - turnOf(second))) {
    if (statusOf(name)?.isSymbolicLink()) rmSync(join(folder, name));
    writeFileSync(join(folder, name), text);
  }
}
