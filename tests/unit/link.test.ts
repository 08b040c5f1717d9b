import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { examples } from "../../web/core/content/examples.js";
import { type LabState, stateOfExample } from "../../web/core/state/job.js";
import { readJob, toJavaScript, toJson } from "../../web/core/state/job-text.js";
import { readLink, writeLink } from "../../web/core/state/link.js";

const changed: LabState = {
  request: {
    contract: { kind: "formula", payoff: "max(S + 1 - 5e-1, 0) & # % é", maturity: 1 / 3 },
    market: { spot: 50, rate: [{ time: 1, value: -0.01 }] },
    model: { kind: "black-scholes", volatility: 1e-7 },
  },
  view: "explore",
  settings: { explore: { show: "delta", from: 3 } },
  units: "engine",
};

describe("links", () => {
  test("hold the whole state, through a URL", () => {
    for (const state of [changed, { ...changed, example: "smile" }, ...examples.map(stateOfExample)]) {
      const { hash } = new URL(`http://127.0.0.1/#${writeLink(state)}`);
      expect(readLink(hash)).toEqual({ ok: true, value: state });
    }
  });

  test("name an unchanged example and no more", () => {
    expect(writeLink(stateOfExample())).toBe("v=1&example=american-put");
  });

  test("are refused when cut short within the request", () => {
    const link = writeLink(changed);
    for (let end = link.indexOf("request=") + 8; end < link.length; end++) {
      expect(readLink(link.slice(0, end)).ok).toBe(false);
    }
  });

  test("never throw, and keep only settings that are objects", () => {
    const read = (request: string, settings: string) => {
      const reading = readLink(`v=1&request=${request}&settings=${settings}`);
      return !reading.ok || Object.values(reading.value.settings).every((value) => typeof value === "object");
    };
    fc.assert(fc.property(fc.oneof(fc.json(), fc.string()), fc.json(), read), { seed: 1 });
    expect(readLink('v=1&settings={"explore":3,"other":{}}')).toMatchObject({ value: { settings: {} } });
  });
});

describe("a job as text", () => {
  test("is read back from JSON and from JavaScript", () => {
    for (const { request } of [changed, ...examples]) {
      expect(JSON.parse(toJson(request))).toEqual(request);
      expect(readJob(toJson(request))).toEqual({ ok: true, value: request });
      expect(readJob(toJavaScript(request))).toEqual({ ok: true, value: request });
    }
  });

  test("may have comments, fractions, single quotes and trailing commas", () => {
    const text = `engine.price({ // the textbook's {put}
      market: { spot: 1_000, rate: .1, }, /* contract: none */
      contract: { kind: 'vanilla', maturity: 5 / 12, exercise: [0.1, 0.2,] } })`;
    expect(readJob(text)).toEqual({
      ok: true,
      value: {
        market: { spot: 1000, rate: 0.1 },
        contract: { kind: "vanilla", maturity: 5 / 12, exercise: [0.1, 0.2] },
      },
    });
  });

  test.each([
    "",
    "hello",
    "{ contract: {",
    "{ contract: alert(1) }",
    "{ contract: 1 2 }",
    "{ contract: 1 / 0 }",
  ])("%j is refused", (text) => expect(readJob(text).ok).toBe(false));
});
