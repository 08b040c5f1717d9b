import "../element.js";
import { keepInAddress } from "./address.js";
import { switchThemeWith } from "./theme-button.js";

const lab = document.querySelector("variate-lab");
const themeButton = document.querySelector<HTMLButtonElement>("#theme");
if (lab && themeButton) {
  keepInAddress(lab);
  switchThemeWith(themeButton, lab);
}
