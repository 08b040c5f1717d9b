import { seedOf } from "../../../core/questions/draw.js";
import type { Question } from "../../../core/questions/question.js";
import { readQuestion } from "../../../core/questions/read.js";
import type { LabState } from "../../../core/state/job.js";
import { partsOf, readJson, readLink } from "../../../core/state/link.js";
import { type Reading, refuse } from "../../../core/typing/reading.js";

/** The fragment that an address, an iframe or a tag stands for. A parsed document runs and loads nothing. */
function fragmentOf(text: string): string {
  const page = new DOMParser().parseFromString(text, "text/html");
  const tag = page.querySelector("variate-lab[question]");
  if (tag) return String(new URLSearchParams([...tag.attributes].map(({ name, value }) => [name, value])));
  const address = page.querySelector("iframe")?.getAttribute("src") ?? text.trim();
  return address.slice(address.indexOf("#") + 1);
}

/** A question that was embedded earlier. It is given its seed as an `id`, so that an edit keeps each student's numbers. */
export function readEmbedded(text: string): Reading<{ job: LabState; question: Question }> {
  const fragment = fragmentOf(text);
  const given = partsOf(fragment).get("question");
  if (given === null)
    return refuse("There is no question in that. Paste its iframe, its tag or its address.");
  const [job, question] = [readLink(fragment), readQuestion(readJson(given))];
  if (!job.ok) return job;
  if (!question.ok) return refuse(`That question is damaged. ${question.message}`);
  const id = seedOf(question.value, job.value.request);
  return { ok: true, value: { job: job.value, question: { ...question.value, id } } };
}
