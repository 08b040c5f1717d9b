import { spawnSync } from "node:child_process";
import { load } from "variate-lab";
import { expect, test } from "vitest";
import { sampleChain } from "../../web/core/chain/sample.js";

const run = (input, ...args) =>
  spawnSync(process.execPath, ["bin/variate-lab.js", ...args], { input, encoding: "utf8" });
const undated =
  "K,one,two,three,four\n90,11.0,11.2,1.0,1.2\n100,3.9,4.1,3.9,4.1\n110,0.9,1.1,10.9,11.1\n120,0,0.1,20,20.2\n";
const columns = ["--columns", "2=call bid,3=call ask,4=put bid,5=put ask"];

test("chain names the flags that it needs, and takes them", () => {
  const unknown = run(undated, "chain", "-");
  expect([unknown.status, unknown.stdout]).toEqual([2, ""]);
  expect(unknown.stderr).toContain("--columns");

  const waiting = run(undated, "chain", "-", ...columns);
  expect(waiting.status).toBe(0);
  expect(waiting.stdout.split("\n")[3]).toMatch(/^,100,call,3.9,4.1,100,,.*--date.*--expiry/);

  const { stdout, stderr } = run(
    undated,
    "chain",
    "-",
    ...columns,
    "--date",
    "2027-01-01",
    "--expiry",
    "1y",
    "--rate",
    "0",
  );
  const rows = stdout.split("\n").map((line) => line.split(","));
  expect(rows[0].slice(0, 8).join()).toBe("expiry,strike,right,bid,ask,forward,volatility,message");
  expect(rows[3].slice(0, 6).join()).toBe("2028-01-01,100,call,3.9,4.1,100");
  // 4 = 100·(2·N(σ/2) − 1), and N(0.0501536) = 0.52.
  expect(Number(rows[3][6])).toBeCloseTo(0.1003072, 6);
  expect(rows[7].slice(6, 8)).toEqual(["", "No bid."]);
  expect(stderr).toContain("Spot: 100, inferred from put-call parity.");
});

test("fit prints a model and a market that price its quotes", async () => {
  const { status, stdout } = run(sampleChain.text, "fit", "-", "--model", "heston", "--fixed", "kappa=3");
  const { model, market, error, quotes } = JSON.parse(stdout);
  expect([status, model.kappa, error < 0.005]).toEqual([0, 3, true]);
  const engine = await load();
  for (const { right, strike, expiry, modelPrice } of quotes) {
    const { price } = engine.price({
      contract: { kind: "vanilla", right, strike, maturity: expiry },
      market,
      model,
    });
    expect(price).toBeCloseTo(modelPrice, 3);
  }
});

test("fit keeps a given spot that is out of step with the forwards, and says so", () => {
  const { stdout, stderr } = run(sampleChain.text, "fit", "-", "--model", "black-scholes", "--spot", "1005");
  const { market, notes } = JSON.parse(stdout);
  expect(market.spot).toBe(1005);
  expect(notes).toEqual([expect.stringMatching(/A spot of 1005 .* imply a spot of (1000|999\.\d)/)]);
  expect(stderr).toContain(notes[0]);
});

test("fit refuses a chain that has no volatilities", () => {
  const { status, stdout, stderr } = run(undated, "fit", "-", "--model", "heston", ...columns);
  expect([status, stdout]).toEqual([2, ""]);
  expect(stderr).toContain("--date");
});
