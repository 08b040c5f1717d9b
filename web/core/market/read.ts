// From what the reader brought to its analysis.

import { analyseChain } from "../chain/analyse.js";
import { readChain } from "../chain/read.js";
import { sampleChain } from "../chain/sample.js";
import type { Analysis, Answers } from "../chain/types.js";
import type { EngineClient } from "../engine/client.js";
import { attemptFile, readSheet, readText } from "../files/rows.js";
import { readSavedFile } from "../state/saved-file.js";
import type { Reading } from "../typing/reading.js";
import { fileSource, stateOfJob } from "./job.js";
import { pack, unpack } from "./packing.js";
import type { MarketAction, Source } from "./state.js";
import { analysisOf } from "./thinned.js";

const notify = (notice: string): MarketAction => ({ type: "notify", notice });

async function openSaved(saved: Reading<unknown>): Promise<MarketAction> {
  if (!saved.ok) return notify(saved.message);
  const state = stateOfJob(saved.value);
  const { source, notice = "This saved file holds no quotes." } = state;
  if (!source) return notify(notice);
  if (source.kind !== "file") return { type: "open", state };
  const content = await pack(await unpack(source.content));
  return { type: "open", state: { ...state, source: fileSource(source.name, content) } };
}

/** What to do with a file or pasted text. One that cannot be read leaves the present chain in place. */
export async function actionFor(brought: Uint8Array | string, name = ""): Promise<MarketAction> {
  const text = readText(brought);
  if (!text.ok) return notify(text.message);
  const saved = readSavedFile("market", text.value);
  if (saved) return openSaved(saved);
  const sheet = readSheet(text.value);
  if (!sheet.ok) return notify(sheet.message);
  if (sheet.value.rows.length < 2)
    return notify("That is not an option chain: it has no rows under its headings.");
  const chain = attemptFile(() => readChain(sheet.value, {}, name));
  if (!chain.ok) return notify(chain.message);
  const source = fileSource(name, await pack(text.value));
  return { type: chain.value.quotes.length > 0 ? "bring" : "bring-unread", source };
}

export async function analyse(
  engine: EngineClient,
  source: Source,
  answers: Answers,
  onProgress?: (done: number) => void,
): Promise<Reading<Analysis>> {
  if (source.kind === "link") return { ok: true, value: analysisOf(source.thinned) };
  const sheet = readSheet(source.kind === "sample" ? sampleChain.text : await unpack(source.content));
  if (!sheet.ok) return sheet;
  const chain = attemptFile(() => readChain(sheet.value, answers, source.name));
  return chain.ok ? { ok: true, value: await analyseChain(engine, chain.value, onProgress) } : chain;
}
