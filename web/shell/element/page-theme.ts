import { css, type ReactiveController, type ReactiveElement } from "lit";

export type Theme = "auto" | "light" | "dark";

/** A change in the colour that the host's text inherits ends a transition, however the page brought it about. */
export const pageThemeStyles = css`
  :host([theme="page" i])::before { transition: color 1ms; }
`;

/** A computed colour's lightness from 0 to 1, or undefined if it is mostly transparent. */
export function lightnessOf(colour: string): number | undefined {
  const [first, second = 0, third = 0, alpha = 1] =
    colour.match(/(?<![\w.])[\d.]+(e-\d+)?/g)?.map(Number) ?? [];
  if (first === undefined || alpha < 0.5) return undefined;
  if (/^(ok)?l(ab|ch)/.test(colour)) return colour.startsWith("ok") ? first : first / 100;
  return (0.299 * first + 0.587 * second + 0.114 * third) / (colour.startsWith("rgb") ? 255 : 1);
}

function ancestorsOf(element: Element): Element[] {
  const above = element.assignedSlot ?? element.parentElement ?? (element.getRootNode() as ShadowRoot).host;
  return above ? [above, ...ancestorsOf(above)] : [];
}

/** Where nothing paints a background, the page's is the opposite of its text. */
function isOnDark(element: Element): boolean {
  const styles = ancestorsOf(element).map((above) => getComputedStyle(above));
  const [ground] = styles.flatMap(({ backgroundColor }) => lightnessOf(backgroundColor) ?? []);
  return ground === undefined ? (lightnessOf(styles[0]?.color ?? "") ?? 0) > 0.5 : ground < 0.5;
}

/** Turns `theme="page"` into the theme of the background that the element stands on. */
export class PageTheme implements ReactiveController {
  private isDark = false;
  private watching: AbortController | undefined;

  constructor(private readonly host: ReactiveElement & { theme: Theme | "page" }) {
    host.addController(this);
  }

  get shown(): Theme {
    const { theme } = this.host;
    return theme === "page" ? (this.isDark ? "dark" : "light") : (theme ?? "auto");
  }

  hostConnected(): void {
    this.hostUpdate();
  }

  hostUpdate(): void {
    if (this.host.theme !== "page") this.hostDisconnected();
    else if (!this.watching && this.host.isConnected) this.watch();
  }

  hostDisconnected(): void {
    this.watching?.abort();
    this.watching = undefined;
  }

  /** A site changes its theme by an attribute, by a style sheet that may have to load, or with the system. */
  private watch(): void {
    this.watching = new AbortController();
    const { signal } = this.watching;
    const observer = new MutationObserver(this.look);
    for (const above of ancestorsOf(this.host)) observer.observe(above, { attributes: true });
    observer.observe(document.head, { attributes: true, childList: true, subtree: true });
    signal.addEventListener("abort", () => observer.disconnect());
    for (const name of ["load", "transitionend"])
      document.addEventListener(name, this.look, { capture: true, signal });
    matchMedia("(prefers-color-scheme: dark)").addEventListener("change", this.look, { signal });
    this.look();
  }

  private readonly look = (): void => {
    const isDark = isOnDark(this.host);
    if (isDark !== this.isDark) this.host.requestUpdate();
    this.isDark = isDark;
  };
}
