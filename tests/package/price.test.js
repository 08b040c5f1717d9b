import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { createInterface } from "node:readline";
import { load } from "variate-lab";
import { expect, test } from "vitest";

const engine = await load();
const command = ["bin/variate-lab.js", "price"];
const price = (input, ...args) =>
  spawnSync(process.execPath, [...command, ...args], { input, encoding: "utf8", maxBuffer: 1e8 });

const put = (strike) => ({
  contract: { kind: "vanilla", right: "put", strike, maturity: 0.5 },
  market: { spot: 50, rate: -0.01 },
  model: { kind: "black-scholes", volatility: 0.4 },
});
const strikes = Array.from({ length: 12_000 }, (_, index) => (index % 1000 === 7 ? -1 : 30 + index / 512));
const table = `strike,right,maturity,spot,vol\n${strikes.map((strike) => `${strike},put,0.5,99,40%\n`).join("")}`;
const options = ["--spot", "50", "--rate", "-0.01"];

test("a long table comes back in order from several threads, with a message on each bad row", () => {
  const { status, stdout, stderr } = price(table, "-", ...options, "--threads", "2");
  const rows = stdout
    .trimEnd()
    .split("\n")
    .slice(1)
    .map((line) => line.split(","));
  expect(status).toBe(0);
  expect(rows.map((cells) => `${cells[0]} ${cells[5]}`)).toEqual(
    strikes.map(
      (strike) => `${strike} ${strike < 0 ? "" : engine.price({ ...put(strike), greeks: true }).price}`,
    ),
  );
  expect(rows[7][12]).toMatch(/“strike” is “-1”. Strike must be/);
  expect(stderr).toContain("Priced 11,988 of 12,000 rows.");
});

test("a date far down a table settles the order of those above it", () => {
  const input = `right,strike,expiry\n${"put,50,1/7/2027\n".repeat(1500)}put,50,13/7/2027\n`;
  const { stdout } = price(
    input,
    "-",
    ...options,
    "--date",
    "2027-06-01",
    "--volatility",
    "0.4",
    "--no-greeks",
  );
  const { contract, ...rest } = put(50);
  expect(stdout.split("\n")[1]).toContain(
    `,${engine.price({ ...rest, contract: { ...contract, maturity: 30 / 365 } }).price},`,
  );
});

test("each line of JSON is answered before the next is sent", async () => {
  const child = spawn(process.execPath, [...command, "-"]);
  const answers = createInterface(child.stdout)[Symbol.asyncIterator]();
  const ask = async (line) => {
    child.stdin.write(`${line}\n`);
    return JSON.parse((await answers.next()).value);
  };
  try {
    expect((await ask("{}")).refused.field).toBe("contract");
    expect((await ask("nonsense")).refused.message).toMatch(/not JSON/);
    expect(await ask(JSON.stringify(put(50)))).toEqual(engine.price(put(50)));
    expect(await ask(JSON.stringify({ id: "A1", ...put(50) }))).toEqual({
      id: "A1",
      ...engine.price(put(50)),
    });
    expect(await ask('{"id":0}')).toMatchObject({ id: 0, refused: { field: "contract" } });
  } finally {
    child.stdin.end();
  }
  expect(await once(child, "exit")).toEqual([0, null]);
});

test("a reader that stops early ends the command quietly", async () => {
  const child = spawn(process.execPath, [...command, "-", ...options]);
  let notes = "";
  child.stderr.on("data", (text) => (notes += text));
  child.stdin.on("error", () => {}).end(table);
  await once(child.stdout, "data");
  child.stdout.destroy();
  expect(await once(child, "close")).toEqual([0, null]);
  expect(notes).not.toMatch(/EPIPE|Error/);
});

test.each([
  ["", ["no-such-file.csv"], /no such file/],
  ["PK\x03\x04", ["-"], /workbook/],
  ["right,strike,maturity,vol\nput,50,1,0.4", ["-"], /no column for the spot and rate.*--spot and --rate/],
  ["", ["-", "--date", "3/4/2027"], /--date .*2026-12-22/],
  ["", ["-", "--spt", "5"], /Did you mean --spot/],
])("what cannot be read gives status 2 and no output: %j %j", (input, args, message) => {
  expect(price(input, ...args)).toMatchObject({
    status: 2,
    stdout: "",
    stderr: expect.stringMatching(message),
  });
});
