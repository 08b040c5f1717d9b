import { quoteTable } from "../../core/chain/table.js";
import type { Analysis } from "../../core/chain/types.js";
import { toCsv } from "../../core/files/write-csv.js";
import { type Results, savedJob } from "../../core/market/job.js";
import { unpack } from "../../core/market/packing.js";
import type { MarketState, Source } from "../../core/market/state.js";
import { writeSavedFile } from "../../core/state/saved-file.js";
import { download, downloadCsv } from "../../ui/take-away.js";

function stemOf({ name }: Source): string {
  return (
    name
      .replace(/\.\w{1,4}$/, "")
      .replaceAll(" ", "-")
      .toLowerCase() || "chain"
  );
}

export function saveVolatilities(source: Source, analysis: Analysis): void {
  const { columns, rows } = quoteTable(analysis);
  const sides = ["bidVolatility", "askVolatility"] as const;
  const text = toCsv({
    columns: [...columns, ...sides],
    rows: rows.map((row, index) => [...row, ...sides.map((side) => analysis.quotes[index]?.[side])]),
  });
  downloadCsv(`${stemOf(source)}-volatilities.csv`, text);
}

export async function saveWork(state: MarketState, source: Source, results: Results): Promise<void> {
  const job = savedJob(state, results);
  if (source.kind === "file") job.text = await unpack(source.content);
  download(
    `${stemOf(source)}-fit.json`,
    new Blob([writeSavedFile("market", job)], { type: "application/json" }),
  );
}
