// The script of embed.html. It may run in a sandbox, so it uses no storage.

import type { LabState } from "../../core/state/job.js";
import { writeLink } from "../../core/state/link.js";
import { heightMessage, measureMessage } from "../element/frame-sizes.js";
import type { VariateLab } from "../element/index.js";
import { fillPage, isRestricted, readOptions, writeFigure } from "../element/options.js";
import { keepInAddress, openAddress, ownFragment } from "../site/address.js";

/** Our own script resizes a frame on the first message, and Canvas and other LTI hosts on the second. */
async function reportHeight(lab: VariateLab): Promise<void> {
  await lab.updateComplete;
  // The element fills the frame, so its content is measured: otherwise a frame could never shrink.
  const content = lab.renderRoot.querySelector(".page");
  if (!content || parent === window) return;
  let reported = 0;
  const report = () => {
    if (reported === 0) return;
    for (const subject of [heightMessage, "lti.frameResize"])
      parent.postMessage({ subject, height: reported }, "*");
  };
  addEventListener(
    "message",
    ({ source, data }) => source === parent && data?.subject === measureMessage && report(),
  );
  new ResizeObserver(() => {
    const height = Math.ceil(content.getBoundingClientRect().height);
    if (height === reported) return;
    reported = height;
    report();
  }).observe(content);
}

function addressOf(state: LabState): string {
  return new URL(`#${writeFigure(state, readOptions(ownFragment()))}`, location.href).href;
}

/** A restricted figure is shared with its restrictions, and any other as the whole site. */
function linkFor(state: LabState): string {
  if (isRestricted(readOptions(ownFragment()))) return addressOf(state);
  return new URL(`./#${writeLink(state)}`, location.href).href;
}

function show(lab: VariateLab): void {
  fillPage(lab, readOptions(ownFragment()));
  openAddress(lab, true);
}

const figure = Object.assign(document.createElement("variate-lab"), { linkFor });
// A frame's history is its host's too, and the host's Back must stay its own.
if (parent === window) keepInAddress(figure, addressOf);
// Only in a frame can it be out of sight.
if (parent === window) figure.loading = "eager";
addEventListener("popstate", () => show(figure));
show(figure);
document.querySelector("main")?.replaceChildren(figure);
void reportHeight(figure);
