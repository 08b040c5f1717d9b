// The site's own part of the page. It runs after the element is defined.

import "../embed/dialog.js";
import { writeLink } from "../../core/state/link.js";
import { workspaceNames } from "../../core/state/workspaces.js";
import { type EmbedOptions, fillPage, isRestricted, readOptions, writeFigure } from "../element/options.js";
import { handoutFigure } from "../offline/handout.js";
import { keepForOffline } from "../offline/register.js";
import { keepInAddress, openAddress, ownFragment } from "./address.js";
import { switchThemeWith } from "./theme-button.js";

const lab = document.querySelector("variate-lab");
const themeButton = document.querySelector<HTMLButtonElement>("#theme");
if (lab && themeButton) {
  const handout = handoutFigure();
  const options = readOptions(handout);
  if (handout) fillPage(lab, options);
  // The dialog would let a student lift the locks.
  if (isRestricted(options)) lab.querySelector("variate-embed")?.remove();
  else lab.workspaces = options.workspaces ?? workspaceNames;
  /** The site's own address has options only when it asks for a figure. */
  let figure: EmbedOptions | undefined;
  lab.linkFor = (state) => new URL(`#${writeLink(state)}`, location.href).href;
  keepInAddress(lab, (state) => new URL(`#${writeFigure(state, figure ?? {})}`, location.href).href);
  const show = () => {
    const asked = readOptions(handout ? "" : ownFragment());
    if (asked.layout || figure)
      fillPage(lab, { theme: lab.theme === "auto" ? undefined : lab.theme, ...(asked.layout && asked) });
    figure = asked.layout && asked;
    openAddress(lab, handout !== "" || figure !== undefined, handout);
  };
  addEventListener("popstate", show);
  show();
  switchThemeWith(themeButton, lab);
  // Caching the whole site can wait until the first chart is drawn.
  const keepSoon = () => setTimeout(keepForOffline, 1000);
  if (lab.workspace === "calculator") lab.addEventListener("result", keepSoon, { once: true });
  else keepSoon();
}
