import { css, html, nothing, type ReactiveController, type ReactiveElement, type TemplateResult } from "lit";
import { holdsCells } from "./fields/number-box.js";

/** What the reader brought: a file's bytes, or pasted text, which has no name. */
export type Brought = { name: string; content: Uint8Array } | { name?: undefined; content: string };

export interface IntakeOptions {
  /** The choose button's text, as in "Choose a file". */
  choose: string;
  /** The paste box's label, as in "Or paste a table here". */
  paste: string;
  /** A larger file is refused before it is read. */
  mostBytes: number;
  /** While this is false, as under an author's locks, nothing is taken. A drop still does not leave the page. */
  isOpen(): boolean;
  take(brought: Brought): void;
  refuse(message: string): void;
}

export const intakeStyles = css`
  :host([dropping]) { border-radius: 8px; outline: 2px dashed var(--accent); outline-offset: 4px; }
  .paste-box { display: block; width: 100%; padding: 6px 8px; resize: none; white-space: pre; }
`;

/** Whether nothing else is shown on the element's page. */
function isAlone(element: Element): boolean {
  const parent = element.parentElement;
  if (!parent || element === document.body) return element === document.body;
  const isUnseen = (child: Element) => child === element || child.getClientRects().length === 0;
  return [...parent.children].every(isUnseen) && isAlone(parent);
}

/** Takes a file or table that is dropped or pasted anywhere on the laboratory, or chosen with a button. */
export class FileIntake implements ReactiveController {
  private listening: AbortController | undefined;
  /** Counts what was brought, so that a slow read cannot overtake a later one. */
  private turn = 0;
  private typed = "";

  constructor(
    private readonly host: ReactiveElement,
    private readonly options: IntakeOptions,
  ) {
    host.addController(this);
  }

  hostConnected(): void {
    this.listening = new AbortController();
    const { signal } = this.listening;
    document.addEventListener("dragover", this.dragOver, { signal });
    document.addEventListener("dragleave", () => this.host.removeAttribute("dropping"), { signal });
    document.addEventListener("drop", this.drop, { signal });
    document.addEventListener("paste", this.paste, { signal });
  }

  hostDisconnected(): void {
    this.listening?.abort();
  }

  renderChoose(look: "quiet" | "" = ""): TemplateResult {
    const open = (event: Event) => ((event.target as Element).nextElementSibling as HTMLElement).click();
    const chosen = (event: Event) => {
      const input = event.target as HTMLInputElement;
      void this.read([...(input.files ?? [])]);
      // Or choosing the same file again would be no change.
      input.value = "";
    };
    return html`<button type="button" class=${look} @click=${open}>${this.options.choose}</button><input
      type="file" hidden @change=${chosen}>`;
  }

  /** A place to paste, for a phone or a screen reader. What is pasted is taken at once. */
  renderPasteBox(): TemplateResult {
    const { paste } = this.options;
    const type = (event: Event) => {
      this.typed = (event.target as HTMLTextAreaElement).value;
      this.host.requestUpdate();
    };
    const button = html`<button type="button" @click=${() => this.give(this.typed)}>Read it</button>`;
    return html`<textarea class="paste-box" rows="2" spellcheck="false" aria-label=${paste} placeholder=${paste}
        .value=${this.typed} @input=${type}></textarea>${this.typed.trim() ? button : nothing}`;
  }

  /** Whether an event happened in the laboratory, or on a page that holds nothing else. */
  private isOurs(event: Event): boolean {
    const root = this.host.getRootNode();
    const lab = root instanceof ShadowRoot ? root.host : this.host;
    return !event.defaultPrevented && (event.composedPath().includes(lab) || isAlone(lab));
  }

  private readonly dragOver = (event: DragEvent): void => {
    if (!event.dataTransfer?.types.includes("Files") || !this.isOurs(event)) return;
    event.preventDefault();
    event.dataTransfer.dropEffect = this.options.isOpen() ? "copy" : "none";
    this.host.toggleAttribute("dropping", this.options.isOpen());
  };

  private readonly drop = (event: DragEvent): void => {
    this.host.removeAttribute("dropping");
    if (!event.dataTransfer?.types.includes("Files") || !this.isOurs(event)) return;
    event.preventDefault();
    void this.read([...event.dataTransfer.files]);
  };

  private readonly paste = (event: ClipboardEvent): void => {
    const [target] = event.composedPath();
    const isOwnBox = target instanceof Element && target.matches(".paste-box");
    const isOtherBox = target instanceof Element && target.matches("input, textarea") && !isOwnBox;
    if (isOtherBox || !event.clipboardData || !this.options.isOpen() || !this.isOurs(event)) return;
    // A spreadsheet puts a picture of its cells on the clipboard too, so text comes first.
    const text = event.clipboardData.getData("text/plain");
    const files = [...event.clipboardData.files];
    const isTable = holdsCells(text);
    if (!isTable && files.length === 0) return;
    event.preventDefault();
    if (isTable) this.give(text);
    else void this.read(files);
  };

  private give(text: string): void {
    this.turn++;
    if (text.length > this.options.mostBytes) this.options.refuse(this.tooLarge("That text"));
    else if (this.options.isOpen()) this.options.take({ content: text });
  }

  private tooLarge(subject: string): string {
    return `${subject} is too large. The limit is ${Math.round(this.options.mostBytes / 1e6)} MB.`;
  }

  private async read([file, ...others]: readonly File[]): Promise<void> {
    const { isOpen, mostBytes, refuse, take } = this.options;
    if (!file || !isOpen()) return;
    const turn = ++this.turn;
    if (others.length > 0) return refuse("Bring one file at a time.");
    if (file.size > mostBytes) return refuse(this.tooLarge(`“${file.name}”`));
    const buffer = await file.arrayBuffer().catch(() => undefined);
    if (turn !== this.turn) return;
    if (buffer) take({ name: file.name, content: new Uint8Array(buffer) });
    else refuse(`“${file.name}” could not be read. If it is a folder, choose a file inside it.`);
  }
}
