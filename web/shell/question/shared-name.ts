// A name typed once serves the page's other questions, with no storage. Those in one document share this
// module. Those in frames greet their siblings, and send the name only to a frame that has greeted them.

import { isObject } from "../../core/request/paths.js";

const greeting = "variate.question";
const naming = "variate.student";

let name = "";
const listeners = new Set<(name: string) => void>();
const peers = new Set<Window>();

function siblings(): Window[] {
  const frames = parent === window ? [] : Array.from({ length: parent.length }, (_, index) => parent[index]);
  return frames.filter((frame): frame is Window => frame !== undefined && frame !== window);
}

function take(student: string): void {
  name = student;
  for (const listener of listeners) listener(name);
}

function hear({ data, source }: MessageEvent<unknown>): void {
  const sibling = siblings().find((frame) => frame === source);
  if (!isObject(data) || !(sibling || (source === parent && parent !== window))) return;
  if (data.subject === naming && typeof data.student === "string") take(data.student);
  if (data.subject !== greeting || !sibling) return;
  peers.add(sibling);
  if (!data.isReply) sibling.postMessage({ subject: greeting, isReply: true }, "*");
  if (name) sibling.postMessage({ subject: naming, student: name }, "*");
}

/** Gives `listener` the name now and whenever it changes. It returns the way to stop. */
export function followName(listener: (name: string) => void): () => void {
  if (listeners.size === 0 && parent !== window) {
    addEventListener("message", hear);
    for (const frame of [parent, ...siblings()]) frame.postMessage({ subject: greeting }, "*");
  }
  listeners.add(listener);
  listener(name);
  return () => listeners.delete(listener);
}

export function shareName(student: string): void {
  take(student);
  for (const peer of peers) peer.postMessage({ subject: naming, student }, "*");
}
