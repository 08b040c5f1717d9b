import type { VariateLab } from "../element/index.js";

const key = "variate-lab-theme";

/** Storage throws where a browser forbids it. The choice then lasts for the visit. */
function withStorage<Value>(use: (storage: Storage) => Value): Value | undefined {
  try {
    return use(localStorage);
  } catch {
    return undefined;
  }
}

/** Makes a button switch the theme. Choosing the system's own goes back to following it. */
export function switchThemeWith(button: HTMLButtonElement, lab: VariateLab): void {
  const prefersDark = matchMedia("(prefers-color-scheme: dark)");
  const system = () => (prefersDark.matches ? "dark" : "light");
  const other = () => ((lab.theme === "auto" ? system() : lab.theme) === "dark" ? "light" : "dark");
  const show = (theme: string | null | undefined) => {
    lab.theme = theme === "dark" || theme === "light" ? theme : "auto";
    document.documentElement.style.colorScheme = lab.theme === "auto" ? "" : lab.theme;
    button.textContent = other() === "dark" ? "Dark" : "Light";
    button.ariaLabel = `${button.textContent} theme`;
  };
  button.addEventListener("click", () => {
    show(other() === system() ? "auto" : other());
    withStorage((storage) => storage.setItem(key, lab.theme));
  });
  prefersDark.addEventListener("change", () => show(lab.theme));
  // A handout opens in its author's theme.
  show(lab.theme === "auto" ? withStorage((storage) => storage.getItem(key)) : lab.theme);
}
