import { css, html, nothing, type TemplateResult } from "lit";
import type { Request } from "../../../wasm/library/index.js";
import { figuresOf } from "../../core/position/valuation.js";
import { decimalsOf } from "../../core/position/words.js";
import { spotOf } from "../../core/request/kinds.js";
import type { GreekUnits } from "../../core/state/job.js";
import { greekNames, unitOf } from "../../core/text/greeks.js";
import { choiceLabel } from "../../core/text/labels.js";
import { decimalsFor, fixed, significant } from "../../core/text/numbers.js";
import type { Layout } from "../../core/trades/layout.js";
import { earlierResults, type Outcome } from "../../core/trades/results.js";
import type { Trade } from "../../core/trades/trade.js";

export const rowStyles = css`
  table { width: 100%; }
  th, td { padding: 2px 6px; }
  thead th { vertical-align: bottom; line-height: 1.15; }
  thead small { display: block; color: var(--muted); font-weight: 400; }
  tbody th { color: var(--muted); font-weight: 400; }
  tbody tr { height: 29px; }
  .own { max-width: 160px; overflow: hidden; text-align: left; text-overflow: ellipsis; }
  .price { font-weight: 600; }
  .own + :not(.own) { border-left: 1px solid var(--rule); }
  tbody tr.note { height: auto; }
  tbody tr.note > td { padding: 0 6px 4px; border: 0; color: var(--caution); text-align: left; white-space: normal; }
  tbody tr.note.failed > td { color: var(--problem); }
  .note p { position: sticky; left: 6px; max-width: calc(100cqi - 120px); overflow-wrap: anywhere; }
`;

/** The columns that were read, and the first of the others, which often name the trade. */
function shownColumns({ headings, columns }: Layout): number[] {
  const isRead = (place: number) => columns.some(({ index }) => index === place);
  const places = [...headings.keys()].filter(
    (place) => headings[place] && !earlierResults(headings).includes(place),
  );
  const others = places.filter((place) => !isRead(place)).slice(0, 2);
  return places.filter((place) => isRead(place) || others.includes(place));
}

function resultCells({ request }: Trade, outcome: Outcome | undefined, units: GreekUnits): string[] {
  const result = outcome?.result;
  if (!result || !request) return ["", "", ...greekNames.map(() => "")];
  // A basket has a delta for each asset, which the saved file lists.
  const figures = figuresOf({ ...result, assetGreeks: undefined }, spotOf(request as Request));
  const { price, error } = result;
  return [
    fixed(price, Math.min(decimalsFor(price), error ? decimalsFor(price, error) : Infinity)),
    error === undefined ? "–" : significant(error, 2),
    ...greekNames.map((greek) => {
      const value = (figures[greek] ?? Number.NaN) / unitOf(greek, units).divisor;
      return fixed(value, Math.min(Math.max(decimalsOf([value], 3), 4), decimalsOf([value], 6), 7)) || "–";
    }),
  ];
}

export function renderRows(
  layout: Layout,
  rows: readonly { trade: Trade; outcome: Outcome | undefined }[],
  units: GreekUnits,
  open: ((trade: Trade) => void) | undefined,
): TemplateResult {
  const places = shownColumns(layout);
  const renderRow = ({ trade, outcome }: (typeof rows)[number]) => {
    const { line, cells, request } = trade;
    const [price, error, ...greeks] = resultCells(trade, outcome, units);
    const opens = open && request && String(request.contract.kind) !== "underlying";
    const button = html`<button type="button" class="quiet" aria-label="Open line ${line} in the calculator" @click=${() => open?.(trade)}>Open</button>`;
    const note = html`<tr class="note ${outcome?.result ? "" : "failed"}">
      <td></td><td colspan=${places.length + greeks.length + 3}><p>${outcome?.message}</p></td>
    </tr>`;
    return html`<tr>
      <th scope="row">${line}</th><td class="price" data-value="line-${line}">${price}</td><td>${error}</td>
      <td>${opens ? button : nothing}</td>
      ${places.map((place) => html`<td class="own">${cells[place]?.slice(0, 200)}</td>`)}
      ${greeks.map((text) => html`<td>${text}</td>`)}
    </tr>${outcome?.message ? note : nothing}`;
  };
  return html`<div class="scroll" tabindex="0" role="group" aria-label="Trades and their results"><table>
    <thead><tr>
      <th scope="col">Line</th><th scope="col" class="price">Price</th><th scope="col">Error</th>
      <th scope="col"><span class="unseen">Calculator</span></th>
      ${places.map((place) => html`<th scope="col" class="own">${layout.headings[place]}</th>`)}
      ${greekNames.map((greek) => html`<th scope="col">${choiceLabel(greek)} <small>${unitOf(greek, units).unit}</small></th>`)}
    </tr></thead>
    <tbody>${rows.map(renderRow)}</tbody>
  </table></div>`;
}
