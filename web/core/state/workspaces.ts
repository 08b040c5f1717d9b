import { isObject } from "../request/paths.js";

export const workspaceNames = ["calculator", "position", "market", "lessons"] as const;
export type WorkspaceName = (typeof workspaceNames)[number];
export type OtherWorkspace = Exclude<WorkspaceName, "calculator">;

/** The part of a link, and the attribute, that holds each workspace's job. */
export const jobParts = { position: "position", market: "chain", lessons: "lesson" } as const;

/** Each job is a name or plain data. It may come from a link, so its workspace checks it. */
export type Jobs = Partial<Record<OtherWorkspace, unknown>>;

export function knownWorkspace(name: string | null | undefined): WorkspaceName | undefined {
  return workspaceNames.find((known) => known === name?.toLowerCase());
}

/** The jobs as links hold them. */
export function withoutLocal(jobs: Jobs): Jobs {
  const shared = (job: unknown) => (isObject(job) ? { ...job, local: undefined } : job);
  return Object.fromEntries(Object.entries(jobs).map(([name, job]) => [name, shared(job)]));
}

/** A job as a link or an attribute holds it. Its `local` member, such as a whole file, is too large for either. */
export function writeJob(job: unknown): string | undefined {
  if (typeof job === "string") return job;
  if (!isObject(job)) return undefined;
  // A lesson's job is only its name, once the reader's replies are left out.
  return "lesson" in job ? writeJob(job.lesson) : JSON.stringify({ ...job, local: undefined });
}
