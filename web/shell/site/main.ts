// The site's own script. variate-lab.js has run before it.

import "../embed/dialog.js";
import { fillPage, readOptions } from "../element/options.js";
import { handoutFigure } from "../offline/handout.js";
import { keepForOffline } from "../offline/register.js";
import { keepInAddress } from "./address.js";
import { switchThemeWith } from "./theme-button.js";

const lab = document.querySelector("variate-lab");
const themeButton = document.querySelector<HTMLButtonElement>("#theme");
if (lab && themeButton) {
  const handout = handoutFigure();
  if (handout) fillPage(lab, readOptions(handout));
  keepInAddress(lab, handout);
  switchThemeWith(themeButton, lab);
  // Caching the whole site can wait until the first chart is drawn.
  lab.addEventListener("result", () => setTimeout(keepForOffline, 1000), { once: true });
}
