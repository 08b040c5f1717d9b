// A handout is the single file with a job, written as a link's fragment, in one meta tag.

import { writeLink } from "../../core/state/link.js";
import type { LabState } from "../../core/state/state.js";

export const handoutName = "variate-lab.html";
const jobTag = 'meta[name="variate-job"]';

/** The page before any script has changed it, if it is the single file. That cannot fetch itself. */
const original = document.querySelector("script[src]") ? undefined : (document.cloneNode(true) as Document);

export function isSingleFile(): boolean {
  return original !== undefined;
}

async function fetchSingleFile(): Promise<Document> {
  const response = await fetch(handoutName);
  if (!response.ok) throw new Error(`${handoutName} is missing from this site.`);
  return new DOMParser().parseFromString(await response.text(), "text/html");
}

export async function makeHandout(state: LabState): Promise<Blob> {
  const page = original ?? (await fetchSingleFile());
  page.querySelector(jobTag)?.setAttribute("content", writeLink(state));
  return new Blob(["<!doctype html>\n", page.documentElement.outerHTML], { type: "text/html" });
}

/** Puts a handout's job in the address, unless the reader's own is there. */
export function openOnHandoutJob(): void {
  const job = document.querySelector<HTMLMetaElement>(jobTag)?.content;
  if (job && !location.hash) history.replaceState(null, "", new URL(`#${job}`, location.href));
}
