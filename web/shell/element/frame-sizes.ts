// A page that has our script keeps our frames as tall as their content.

import { isObject } from "../../core/request/paths.js";

export const heightMessage = "variate.height";
export const measureMessage = "variate.measure";

function resize({ source, data }: MessageEvent<unknown>): void {
  if (!isObject(data) || data.subject !== heightMessage || typeof data.height !== "number") return;
  const frame = [...document.querySelectorAll("iframe")].find(
    ({ contentWindow }) => contentWindow === source,
  );
  if (!frame) return;
  const isBorderBox = getComputedStyle(frame).boxSizing === "border-box";
  frame.style.height = `${data.height + (isBorderBox ? frame.offsetHeight - frame.clientHeight : 0)}px`;
}

export function resizeFrames(): void {
  addEventListener("message", resize);
  // A frame may have given its height before this script came.
  for (const { src, contentWindow } of document.querySelectorAll("iframe"))
    if (/\/embed(\.html)?[#?]/.test(src)) contentWindow?.postMessage({ subject: measureMessage }, "*");
}
