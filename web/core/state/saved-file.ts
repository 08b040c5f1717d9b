// A workspace's job as a file: `{ "format": "variate-lab", "version": 1, "workspace": NAME, "job": JOB }`.

import { isObject } from "../request/paths.js";
import { choiceLabel } from "../text/labels.js";
import { type Reading, refuse } from "../typing/reading.js";
import { readJson } from "./link.js";
import { knownWorkspace, type OtherWorkspace } from "./workspaces.js";

const format = "variate-lab";
const version = 1;

export function writeSavedFile(workspace: OtherWorkspace, job: unknown): string {
  return `${JSON.stringify({ format, version, workspace, job }, null, 1)}\n`;
}

/** The job in a saved file, which its workspace has still to check. Undefined if the text is something else, such as a table. */
export function readSavedFile(workspace: OtherWorkspace, text: string): Reading<unknown> | undefined {
  if (!text.trimStart().startsWith("{") || !/"format"\s*:\s*"variate-lab"/.test(text)) return undefined;
  const saved = readJson(text.trim());
  const damaged = refuse("This saved file is damaged, perhaps cut short in copying.");
  if (!isObject(saved)) return damaged;
  if (Number(saved.version) > version) return refuse("This file comes from a newer version of Variate Lab.");
  const owner = knownWorkspace(String(saved.workspace));
  if (saved.version !== version || !owner || !isObject(saved.job)) return damaged;
  if (owner !== workspace) return refuse(`This file was saved from ${choiceLabel(owner)}. Open it there.`);
  return { ok: true, value: saved.job };
}
