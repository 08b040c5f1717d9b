// A name typed once serves the page's other questions, with no storage. Those in one document share this
// module. Documents greet their parent, siblings and children, and send the name only to one that has greeted them.

import { isObject } from "../../core/request/paths.js";

const greeting = "variate.question";
const naming = "variate.student";

let name = "";
const listeners = new Set<(name: string) => void>();
const peers = new Set<Window>();

function framesOf(owner: Window): Window[] {
  return Array.from({ length: owner.length }, (_, index) => owner[index]).filter(
    (frame) => frame !== undefined,
  );
}

function neighbours(): Window[] {
  return [...new Set([parent, ...framesOf(parent), ...framesOf(window)])].filter((other) => other !== window);
}

function take(student: string): void {
  name = student;
  for (const listener of listeners) listener(name);
}

function hear({ data, source }: MessageEvent<unknown>): void {
  const sender = neighbours().find((other) => other === source);
  if (!isObject(data) || !sender) return;
  if (data.subject === naming && typeof data.student === "string") take(data.student);
  if (data.subject !== greeting) return;
  peers.add(sender);
  // The name goes first, so that two which each have one agree, and do not swap.
  if (name) sender.postMessage({ subject: naming, student: name }, "*");
  if (!data.isReply) sender.postMessage({ subject: greeting, isReply: true }, "*");
}

/** Gives `listener` the name now and whenever it changes. It returns the way to stop. */
export function followName(listener: (name: string) => void): () => void {
  if (listeners.size === 0) {
    addEventListener("message", hear);
    for (const other of neighbours()) other.postMessage({ subject: greeting }, "*");
  }
  listeners.add(listener);
  listener(name);
  return () => listeners.delete(listener);
}

export function shareName(student: string): void {
  take(student);
  for (const peer of peers) peer.postMessage({ subject: naming, student }, "*");
}
