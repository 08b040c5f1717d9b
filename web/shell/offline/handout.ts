// A handout is the single file with a job and its options, written as a link's fragment, in one meta tag.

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

export async function makeHandout(figure: string): Promise<Blob> {
  const page = original ?? (await fetchSingleFile());
  page.querySelector(jobTag)?.setAttribute("content", figure);
  return new Blob(["<!doctype html>\n", page.documentElement.outerHTML], { type: "text/html" });
}

/** The fragment that this page holds. It is empty unless the page is a handout. */
export function handoutFigure(): string {
  return document.querySelector<HTMLMetaElement>(jobTag)?.content ?? "";
}
