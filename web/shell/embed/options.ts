/** What an author chooses for an embedded figure. Whatever is left out takes the element's default. */
export interface EmbedOptions {
  views?: readonly string[];
  inputs?: readonly string[];
  theme?: "light" | "dark";
  heading?: string;
}

/** Each option as text, under the name that it has as an attribute and in embed.html's fragment. */
export function writeOptions({ views, inputs, theme, heading }: EmbedOptions): [string, string][] {
  const texts = { views: views?.join(","), inputs: inputs?.join(","), theme, heading };
  return Object.entries(texts).filter((entry): entry is [string, string] => entry[1] !== undefined);
}

export function readOptions(fragment: string): EmbedOptions {
  const parts = new URLSearchParams(fragment.replace(/^#/, ""));
  const list = (name: string) =>
    parts
      .get(name)
      ?.split(/[\s,]+/)
      .filter(Boolean);
  const theme = parts.get("theme");
  return {
    views: list("views"),
    inputs: list("inputs"),
    theme: theme === "light" || theme === "dark" ? theme : undefined,
    heading: parts.get("heading") ?? parts.get("title") ?? undefined,
  };
}
