import { expect, test } from "vitest";
import { mistakeIn } from "../../web/shell/element/mistakes.js";
import { readSite } from "../../web/shell/embed/snippets.js";

test.each([
  ["example.edu/lab", "https://example.edu/lab/"],
  [" www.example.edu:8443 ", "https://www.example.edu:8443/"],
  ["http://example.edu/lab/index.html#v=1", "http://example.edu/lab/"],
  ["my site", undefined],
  ["/lab", undefined],
  ["file:///lab/index.html", undefined],
])("the site %s is %s", (typed, folder) => {
  expect(readSite(typed)?.href).toBe(folder);
});

test.each([
  ["input", "market.spot", "Did you mean inputs?"],
  ["Theme", "dark", "Did you mean theme?"],
  ["exmaple", "smile", "Did you mean example?"],
  ["theme", "black", "auto, light, dark"],
  ["units", "library", "textbook, engine"],
  ["settings", "{bad", "not valid JSON"],
  ["settings", "[1]", "must be a JSON object"],
])("%s=%s gets a notice", (name, text, words) => {
  expect(mistakeIn(name, text)).toContain(words);
});

test("sound options, and a host's own attributes, get none", () => {
  const sound = { v: "1", view: "inside", views: "", theme: "Dark", units: "engine", settings: "{}" };
  const hosts = ["id", "class", "style", "hidden", "inert", "name", "width", "height", "utm_source"];
  const options = [...Object.entries(sound), ...hosts.map((name) => [name, "x"] as const)];
  expect(options.flatMap(([name, text]) => mistakeIn(name, text) ?? [])).toEqual([]);
});
