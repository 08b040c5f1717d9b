// A request as text to copy, and back. Pasted code is read as data and never run.

import type { Request, Time } from "../../../wasm/library/index.js";
import { isObject } from "../request/paths.js";
import { type Reading, refuse } from "../typing/reading.js";

function inline(value: unknown, writeKey: (key: string) => string): string {
  if (Array.isArray(value)) return `[${value.map((entry) => inline(entry, writeKey)).join(", ")}]`;
  if (!isObject(value)) return JSON.stringify(value);
  return `{ ${members(value, writeKey).join(", ")} }`;
}

function members(object: object, writeKey: (key: string) => string): string[] {
  return Object.entries(object)
    .filter(([, value]) => value !== undefined)
    .map(([key, value]) => `${writeKey(key)}: ${inline(value, writeKey)}`);
}

export function toJson(request: Request<Time>): string {
  return `{\n  ${members(request, (key) => `"${key}"`).join(",\n  ")}\n}`;
}

export function toJavaScript(request: Request<Time>): string {
  return `import { load } from "variate-lab";

const engine = await load();
const result = engine.price({
  ${members(request, String).join(",\n  ")},
});
console.log(result);`;
}

const number = String.raw`-?(?:\d[\d_]*\.?\d*|\.\d+)(?:[eE][+-]?\d+)?`;
const token = new RegExp(
  String.raw`"(?:[^"\\\n]|\\.)*"|'[^'\n]*'|//.*|/\*[^]*?\*/|${number}(?:\s*/\s*${number})?|[\w$]+|\S`,
  "g",
);

/** One token of an object literal, as JSON. A fraction such as 5 / 12 is worked out. */
function asJson(text: string, next: string | undefined): string {
  if (text === "," && (next === "}" || next === "]")) return "";
  if (text.startsWith("'")) return JSON.stringify(text.slice(1, -1));
  if (/^[a-z]/i.test(text) && next === ":") return `"${text}"`;
  if (!/^-?\.?\d/.test(text)) return text;
  const [above = Number.NaN, below = 1] = text.replaceAll("_", "").split("/").map(Number);
  return `${above / below} `;
}

/** The object literal around the first `contract` key, as JSON. */
function findRequest(text: string): string | undefined {
  const tokens = (text.match(token) ?? []).filter((part) => !/^\/[/*]/.test(part));
  const opened: number[] = [];
  let start: number | undefined;
  for (const [index, part] of tokens.entries()) {
    if (part === "{") opened.push(index);
    if (/^["']?contract["']?$/.test(part) && tokens[index + 1] === ":") start ??= opened.at(-1);
    if (part === "}" && opened.pop() === start && start !== undefined) {
      const literal = tokens.slice(start, index + 1);
      return literal.map((each, at) => asJson(each, literal[at + 1])).join("");
    }
  }
  return undefined;
}

/** Reads JSON, or JavaScript that holds a request. The engine has still to check it. */
export function readJob(text: string): Reading<Request<Time>> {
  const json = findRequest(text);
  if (json === undefined)
    return refuse(
      "There is no whole request here. It needs a contract, a market and a model, within braces.",
    );
  try {
    return { ok: true, value: JSON.parse(json) };
  } catch {
    return refuse(
      "The request cannot be read. Its values must be numbers, fractions, quoted text, true or false.",
    );
  }
}
