import type { LabState } from "../../core/state/job.js";
import { partsOf, readJson, writeLink } from "../../core/state/link.js";
import type { VariateLab } from "./variate-lab.js";

/** What an author chooses for an embedded figure. Whatever is left out takes the element's default. */
export interface EmbedOptions {
  workspaces?: readonly string[];
  views?: readonly string[];
  inputs?: readonly string[];
  theme?: "light" | "dark" | "page";
  heading?: string;
  layout?: "figure";
  chart?: string;
  caption?: string;
  /** Unchecked, and still text if it is not JSON. */
  question?: unknown;
  student?: string;
}

/** Only a figure has a `chart`, so naming one is enough. */
export function isFigure(layout: string | null | undefined, chart: string | null | undefined): boolean {
  return layout ? layout.toLowerCase() === "figure" : Boolean(chart);
}

export function isRestricted({ views, inputs, layout }: EmbedOptions): boolean {
  return layout !== undefined || views !== undefined || inputs !== undefined;
}

/** Each option as text, under the name that it has as an attribute and in embed.html's fragment. */
export function writeOptions({
  layout,
  chart,
  workspaces,
  views,
  inputs,
  theme,
  heading,
  caption,
  question,
  student,
}: EmbedOptions): [string, string][] {
  const texts = {
    layout,
    chart,
    workspaces: workspaces?.join(","),
    views: views?.join(","),
    inputs: inputs?.join(","),
    theme,
    heading,
    caption,
    question: typeof question === "string" ? question : JSON.stringify(question),
    student,
  };
  return Object.entries(texts).filter((entry): entry is [string, string] => entry[1] !== undefined);
}

/** A job and its options, as the fragment of embed.html and as a handout holds them. */
export function writeFigure(job: LabState, options: EmbedOptions): string {
  return [writeLink(job), String(new URLSearchParams(writeOptions(options)))].filter(Boolean).join("&");
}

/** A list, or words between spaces or commas. */
export function readList(
  given: string | readonly string[] | null | undefined,
): readonly string[] | undefined {
  return typeof given === "string" ? given.split(/[\s,]+/).filter(Boolean) : (given ?? undefined);
}

export function readOptions(fragment: string): EmbedOptions {
  const parts = partsOf(fragment);
  const theme = parts.get("theme")?.toLowerCase();
  return {
    workspaces: readList(parts.get("workspaces")),
    views: readList(parts.get("views")),
    inputs: readList(parts.get("inputs")),
    theme: theme === "light" || theme === "dark" ? theme : undefined,
    heading: parts.get("heading") ?? parts.get("title") ?? undefined,
    layout: isFigure(parts.get("layout"), parts.get("chart")) || parts.has("question") ? "figure" : undefined,
    chart: parts.get("chart") ?? undefined,
    caption: parts.get("caption") ?? undefined,
    question: readJson(parts.get("question")),
    student: parts.get("student") ?? undefined,
  };
}

/** Gives its options to a laboratory that has the whole page. */
export function fillPage(lab: VariateLab, options: EmbedOptions): void {
  const {
    views,
    inputs,
    theme,
    heading = "Variate Lab",
    layout,
    chart,
    caption,
    question,
    student,
  } = options;
  Object.assign(lab, {
    views,
    inputs,
    theme: theme ?? "auto",
    heading,
    fillsPage: true,
    layout: layout ?? "full",
    chart,
    caption,
    question,
    student,
  });
  if (options.workspaces) lab.workspaces = options.workspaces;
  document.title = heading || document.title;
  document.documentElement.style.colorScheme = theme ?? "";
}
