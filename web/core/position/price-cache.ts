import type { Refused, Result } from "../../../wasm/library/index.js";
import type { EngineClient } from "../engine/client.js";

/** About 10 MB of requests. */
const mostCharacters = 5e6;

/**
 * Keeps the answers of `priceMany`. A chart then prices again only the legs and dates that have changed, and
 * one that was stopped goes on from where it was.
 */
export class PriceCache {
  private readonly answers = new Map<string, Result | Refused>();
  private characters = 0;

  within(engine: EngineClient): EngineClient {
    const priceMany: EngineClient["priceMany"] = async (requests) => {
      const asked = requests.map((request) => ({ request, key: JSON.stringify(request) }));
      const known = new Map(asked.map(({ key }) => [key, this.answers.get(key)]));
      const missing = asked.filter(({ key }) => !known.get(key));
      const answers = missing.length > 0 ? await engine.priceMany(missing.map(({ request }) => request)) : [];
      for (const [index, { key }] of missing.entries())
        known.set(key, this.keep(key, answers[index] as Result | Refused));
      return asked.map(({ key }) => known.get(key) as Result | Refused);
    };
    return { ...engine, priceMany };
  }

  /** A map keeps the order of insertion, so the oldest go first. */
  private keep(key: string, answer: Result | Refused): Result | Refused {
    if (!this.answers.has(key)) this.characters += key.length;
    this.answers.set(key, answer);
    for (const oldest of this.characters > mostCharacters ? this.answers.keys() : []) {
      this.answers.delete(oldest);
      this.characters -= oldest.length;
      if (this.characters < mostCharacters / 2) break;
    }
    return answer;
  }
}
