// The script of embed.html. It runs in a sandbox, so it uses no storage and never changes its address.

import { readLink, writeLink } from "../../core/state/link.js";
import type { VariateLab } from "../element/index.js";
import { fillPage, readOptions } from "../element/options.js";

/** Canvas, Moodle and other LTI hosts resize a frame on this message. */
async function reportHeight(lab: VariateLab): Promise<void> {
  await lab.updateComplete;
  // The element fills the frame, so its content is measured: otherwise a frame could never shrink.
  const content = lab.renderRoot.querySelector(".page");
  if (!content || parent === window) return;
  let reported = 0;
  new ResizeObserver(() => {
    const height = Math.ceil(content.getBoundingClientRect().height);
    if (height > 0 && height !== reported) parent.postMessage({ subject: "lti.frameResize", height }, "*");
    reported = height;
  }).observe(content);
}

function show(): void {
  const lab = document.createElement("variate-lab");
  fillPage(lab, readOptions(location.hash));
  const reading = readLink(location.hash);
  if (reading.ok) lab.state = reading.value;
  else lab.notice = `${reading.message} The first example is shown instead.`;
  lab.linkFor = (state) => new URL(`./#${writeLink(state)}`, location.href).href;
  document.querySelector("main")?.replaceChildren(lab);
  void reportHeight(lab);
}

addEventListener("hashchange", show);
show();
