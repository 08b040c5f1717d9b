// The Position workspace's state, driven against the real engine with no browser.

import fc from "fast-check";
import { expect, test } from "vitest";
import { actionFor } from "../../web/core/position/bring.js";
import { positionOf } from "../../web/core/position/drafts.js";
import { askForVerdict } from "../../web/core/position/mending.js";
import { priceLegs, sheetOf } from "../../web/core/position/sheet.js";
import { dateProblem, isReviewed, jobOf, settingProblems } from "../../web/core/position/standing.js";
import { type Action, initialState, type PositionState } from "../../web/core/position/state.js";
import { update } from "../../web/core/position/update.js";
import { withValue } from "../../web/core/request/paths.js";
import { writeSavedFile } from "../../web/core/state/saved-file.js";
import { writeJob } from "../../web/core/state/workspaces.js";
import { client, engine } from "./local-engine.js";

const today = new Date(2026, 11, 22);
const catalogue = engine.catalogue();
const asking = { ...client, catalogue: async () => catalogue };

async function after(given: PositionState, ...actions: Action[]): Promise<PositionState> {
  let state = given;
  for (const action of actions) {
    state = update(state, action);
    while (!isReviewed(state))
      state = update(state, { type: "reviewed", verdict: await askForVerdict(asking, state) });
  }
  return state;
}

const opened = (job?: unknown) => after(initialState(), { type: "load", job, home: job });
const sheetIn = async (state: PositionState) => sheetOf(state, await priceLegs(client, state));
const type = (leg: number | undefined, path: string, text: string): Action => ({
  type: "edit",
  leg,
  edit: { type: "type", path, text, today },
});
const bring = (state: PositionState, content: string) =>
  after(state, actionFor({ content }, catalogue, state.sound, today));
const strikesOf = ({ drafts }: PositionState) =>
  positionOf(drafts).legs.map(({ contract }) => "strike" in contract && contract.strike);

const start = await opened();

test("the total and its error are those of pricePosition", async () => {
  const state = await after(
    start,
    { type: "choose-type", leg: 0, name: "american-put" },
    { type: "choose-type", leg: 1, name: "underlying" },
    { type: "own-model", leg: 2, isOwn: true },
    type(2, "model.volatility", "35"),
  );
  const { legs, market, model } = jobOf(state);
  expect([legs[2]?.model, model]).toMatchObject([{ volatility: 0.35 }, { volatility: 0.2 }]);
  const whole = engine.pricePosition({ legs, market, model, greeks: true });
  const { total } = await sheetIn(state);
  expect(total?.value).toBeCloseTo(whole.price, 10);
  expect(total?.vega).toBeCloseTo(whole.greeks?.vega ?? 0, 10);
  expect((total?.error ?? 0) / (whole.error ?? 0)).toBeCloseTo(1, 2);
});

test.each(catalogue.contracts.map(({ kind }) => (kind === "vanilla" ? "bermudan" : kind)))(
  "a leg can be a %s, survives its link, and comes back",
  async (name) => {
    const state = await after(start, { type: "choose-type", leg: 1, name });
    const { total } = await sheetIn(state);
    expect(total?.delta).toBeTypeOf("number");
    expect(positionOf((await opened(JSON.parse(writeJob(jobOf(state)) ?? ""))).drafts)).toEqual(
      positionOf(state.drafts),
    );
    expect(jobOf(await after(state, { type: "choose-type", leg: 1, name: "call" }))).toEqual(jobOf(start));
  },
);

test.each<[Action, string]>([
  [type(1, "contract.strike", "abc"), "contract.strike"],
  [type(1, "contract.maturity", ""), "contract.maturity"],
  [{ type: "type-leg", leg: 1, name: "quantity", entry: "" }, "quantity"],
  [{ type: "type-leg", leg: 1, name: "paid", entry: "lots" }, "paid"],
])("a bad leg names its field, leaves no total, and stays out of the link", async (action, path) => {
  const state = await after(start, action);
  const { lines, total, fault } = await sheetIn(state);
  expect(lines.map(({ problems }) => problems.map((problem) => problem.path))).toEqual([[], [path], []]);
  expect([total, fault, lines[0]?.figures !== undefined]).toEqual([
    undefined,
    "No total until leg 2 is put right.",
    true,
  ]);
  expect(jobOf(state)).toEqual(jobOf(start));
});

test.each<Action>([
  type(1, "contract.strike", ""),
  type(1, "contract.strike", "-5"),
  type(undefined, "market.spot", ""),
  type(undefined, "model.volatility", "-20"),
  { type: "type-leg", leg: 1, name: "quantity", entry: "" },
])("edits made while another box is bad reach the link: %j", async (bad) => {
  const edits: Action[] = [
    type(1, "contract.maturity", "2"),
    type(undefined, "market.rate", "3"),
    { type: "type-leg", leg: 0, name: "quantity", entry: "7" },
    { type: "remove-leg", leg: 2 },
  ];
  expect(jobOf(await after(start, bad, ...edits))).toEqual(jobOf(await after(start, ...edits)));
});

test.each([
  ["type,strike,maturity\ncall,100,1", /each is taken as 1.*taken as bought/],
  ["contracts,type,strike,maturity\n-1,call,100,1", /add a column Multiplier/],
  ["type,strike,maturity,vol\ncall,100,1,25%\nput,90,1,22%", /each keeps its own/],
  ["Bid,Ask,Strike,Bid,Ask\n5,6,100,4,5", /option chain.*Market/],
  ["Calls,Bid,Ask,Puts,Bid,Ask\nXYZ270319C00100000,5,6,XYZ270319P00100000,4,5", /option chain.*Market/],
])("the notice for %j", async (text, notice) => {
  expect((await bring(start, text)).notice?.text).toMatch(notice);
});

test("a notice writes a dividend's date as a date", async () => {
  const market = {
    spot: 100,
    rate: 0.05,
    date: "2026-12-22",
    dividends: [{ time: "2027-02-09", amount: 0.24 }],
  };
  const state = await bring(await opened({ legs: [], market }), "type,strike,maturity\ncall,100,1");
  expect(state.notice?.text).toContain("0.24 at 2027-02-09");
});

test("a value made from earlier inputs is marked as such", async () => {
  const sheet = sheetOf(await after(start, type(0, "contract.strike", "80")), await priceLegs(client, start));
  expect([sheet.isStale, ...sheet.lines.map(({ isStale }) => isStale)]).toEqual([true, true, false, false]);
});

test("a date in one leg gives the whole position a valuation date, which it then needs", async () => {
  const state = await after(
    start,
    type(0, "contract.maturity", "21 Jan 2027"),
    type(undefined, "market.spot", "101"),
  );
  expect(jobOf(state)).toMatchObject({
    market: { date: "2026-12-22" },
    legs: [{ contract: { maturity: "2027-01-21" } }, {}, {}],
  });
  expect(
    settingProblems(await after(state, type(undefined, "market.date", ""))).map(({ path }) => path),
  ).toEqual(["market.date"]);
  expect(dateProblem(await after(state, { type: "choose-date", entry: "1 Feb 2027", today }))).toContain(
    "after the first expiry, on 21 Jan 2027",
  );
});

test("presets, a drop and a removal can be undone", async () => {
  const own = await after(start, type(0, "contract.strike", "85"));
  const ways = [
    await after(own, { type: "choose-preset", name: "collar" }, { type: "choose-preset", name: "straddle" }),
    await after(own, { type: "remove-leg", leg: 0 }),
    await bring(own, "qty,type,strike,maturity\n1,put,95,0.25"),
  ];
  expect(ways.map(strikesOf)).toEqual([[100, 100], [100, 110], [95]]);
  for (const state of ways) expect(jobOf(await after(state, { type: "undo" }))).toEqual(jobOf(own));
});

test("a market that is handed over keeps the reader's legs if they suit it, and otherwise can be undone", async () => {
  const hand = (state: PositionState, spot: number) => {
    const market = {
      spot,
      rate: 0.04,
      date: "2026-12-22",
      forwards: [{ time: "2027-03-19", value: 1.01 * spot }],
    };
    const model = { kind: "heston", v0: 0.04, kappa: 1.5, theta: 0.05, xi: 0.5, rho: -0.6 } as const;
    return after(state, { type: "load", job: undefined, home: undefined, handed: { market, model } });
  };
  const own = await after(start, type(0, "contract.strike", "85"));
  expect(strikesOf(await hand(own, 104))).toEqual([85, 100, 110]);
  for (const state of [initialState(), own]) {
    const handed = await hand(state, 5873);
    expect(strikesOf(handed)).toEqual([5400, 5900, 6400]);
    expect((await sheetIn(handed)).total?.value).toBeGreaterThan(0);
  }
  expect(jobOf(await after(await hand(own, 5873), { type: "undo" }))).toEqual(jobOf(own));
});

test("legs that are pasted say what was taken from the page", async () => {
  const state = await bring(
    start,
    "side\tqty\ttype\tstrike\texpiry\tpaid\nbuy\t100\tstock\t\t\t98\nsell\t100\tcall\t105\t2027-03-19\t2.5",
  );
  expect(jobOf(state).legs).toEqual([
    { quantity: 100, paid: 98, contract: { kind: "underlying" } },
    {
      quantity: -100,
      paid: 2.5,
      contract: { kind: "vanilla", right: "call", strike: 105, maturity: "2027-03-19" },
    },
  ]);
  expect(state.notice?.text).toContain("spot 100, rate 5%, valuation date 2026-12-22, volatility 20%");
});

test.each([
  ["several underlyings", "ticker,type,strike,maturity,spot\nA,call,100,1,100\nB,put,50,1,50"],
  ["a row that cannot be read", "type,strike,maturity\ncall,100,1\nput,abc,1"],
  ["a row that the engine refuses", "type,strike,maturity\ncall,100,1\nput,-5,1"],
])("a table with %s is priced row by row, and leaves the legs alone", async (_, text) => {
  const state = await bring(start, text);
  expect(jobOf(state)).toEqual({ ...jobOf(start), showsTable: true, table: { text, answers: {} } });
});

test("a long table stays out of the link, which says so, and is in the saved file", async () => {
  const state = await bring(start, `type,strike,maturity\n${"call,100,1\n".repeat(500)}`);
  const linked = await opened(JSON.parse(writeJob(jobOf(state)) ?? ""));
  expect([linked.table, linked.notice?.text]).toEqual([
    undefined,
    expect.stringContaining("too large for a link"),
  ]);
  expect(jobOf(await bring(start, writeSavedFile("position", jobOf(state))))).toEqual(jobOf(state));
});

test("locks hold", async () => {
  const locked = await after(start, { type: "restrict", inputs: ["market.spot", "legs[1].contract.strike"] });
  const refused: Action[] = [
    type(0, "contract.strike", "1"),
    type(1, "contract.maturity", "1"),
    type(undefined, "model.volatility", "1"),
    { type: "edit", edit: { type: "choose-kind", section: "model", kind: "heston" } },
    { type: "type-leg", leg: 1, name: "quantity", entry: 5 },
    { type: "choose-type", leg: 1, name: "put" },
    { type: "own-model", leg: 1, isOwn: true },
    { type: "choose-date", entry: 0.1, today },
    { type: "choose-preset", name: "collar" },
    { type: "add-leg" },
    { type: "remove-leg", leg: 1 },
    { type: "open-job", job: "collar", told: "Opened." },
  ];
  for (const action of refused) expect((await after(locked, action)).drafts, action.type).toBe(locked.drafts);
  const moved = await after(locked, type(1, "contract.strike", "101"), type(undefined, "market.spot", "99"));
  expect([strikesOf(moved), jobOf(moved).market.spot]).toEqual([[90, 101, 110], 99]);
  expect(jobOf(await after(moved, { type: "reset" }))).toEqual(jobOf(start));
});

test("any job from outside is opened whole or refused with a reason", async () => {
  const sound = jobOf(
    await after(
      start,
      { type: "choose-type", leg: 0, name: "basket" },
      { type: "choose-type", leg: 1, name: "underlying" },
    ),
  );
  const paths = [
    "legs",
    "legs[0]",
    "legs[0].contract",
    "legs[0].contract.weights",
    "legs[0].model",
    "legs[0].otherAssets",
    "legs[0].otherAssets[0]",
    "legs[1].model",
    "legs[1].paid",
    "legs[2].contract.kind",
    "legs[2].quantity",
    "market",
    "market.spot",
    "market.dividends",
    "market.assets",
    "model",
    "model.kind",
    "date",
    "view",
    "table",
    "local",
  ];
  const property = fc.asyncProperty(
    fc.constantFrom(...paths),
    fc.jsonValue({ maxDepth: 2 }),
    async (path, value) => {
      const state = await opened(withValue(sound, path, value));
      if (state.notice) expect(state.notice.text).toMatch(/^That position cannot be opened\. \S/);
      expect(sheetOf(state, undefined).fault).toBeUndefined();
    },
  );
  await fc.assert(property, { seed: 1, numRuns: 120 });
});
