import { css, html, LitElement, nothing, type TemplateResult } from "lit";
import { property, state } from "lit/decorators.js";
import type { InputError } from "../../../wasm/library/index.js";
import { connect } from "../../core/engine/client.js";
import { pool } from "../../core/engine/shared-pool.js";
import { type LabState, stateOfRequest } from "../../core/state/job.js";
import { readJob, toJavaScript, toJson } from "../../core/state/job-text.js";
import { readLink } from "../../core/state/link.js";
import type { Reading } from "../../core/typing/reading.js";
import { define } from "../../ui/define.js";
import { controls } from "../../ui/styles/controls.js";
import { dialogStyles } from "../../ui/styles/dialog.js";
import { copyFrom } from "../../ui/take-away.js";

function readPasted(text: string): Reading<LabState> {
  const fragment = /^\S*#(\w+=\S*)$/.exec(text.trim())?.[1];
  if (fragment) return readLink(fragment);
  const job = readJob(text);
  return job.ok ? { ok: true, value: stateOfRequest(job.value) } : job;
}

/** The Share button and its dialog: the job as a link, JSON or JavaScript, and back. It fires `open-state`. */
@define("variate-share")
export class Share extends LitElement {
  static override styles = [
    controls,
    dialogStyles,
    css`
      .heading { display: flex; align-items: center; justify-content: space-between; margin: 12px 0 4px; }
      textarea {
        display: block; width: 100%; padding: 6px 8px; font: 12px/1.45 var(--mono); resize: vertical;
      }
      textarea:read-only { border-color: var(--rule); background: var(--panel); }
      #link { padding-block: 2px 0; word-break: break-all; }
    `,
  ];

  @property({ attribute: false }) state!: LabState;
  @property({ attribute: false }) linkFor: ((state: LabState) => string) | undefined;
  /** Gives what the link leaves out, if anything. */
  @property({ attribute: false }) linkCaveat: (() => string | undefined) | undefined;
  /** Whether pasting a job is forbidden. */
  @property({ type: Boolean }) locked = false;
  /** Whether the form holds something refused, which the job leaves out. */
  @property({ type: Boolean }) refused = false;
  @state() private isOpen = false;
  @state() private copied: { id: string; words: string } | undefined;
  @state() private problem: string | undefined;

  protected override render(): TemplateResult {
    return html`<button type="button" @click=${this.open}>Share</button>
      <dialog aria-labelledby="title" @close=${this.closed}>
        ${this.isOpen ? this.renderContent() : nothing}
      </dialog>`;
  }

  private renderContent(): TemplateResult {
    const { request, workspace } = this.state;
    const caveat = this.linkFor && this.linkCaveat?.();
    return html`
      <header>
        <h2 id="title">Share this job</h2>
        <button type="button" @click=${this.close}>Close</button>
      </header>
      <p class="notice caution" ?hidden=${!this.refused}>An input needs mending, so this has its last good value.</p>
      ${caveat ? html`<p class="notice caution">${caveat}</p>` : nothing}
      ${this.linkFor ? this.renderText("link", "Link", this.linkFor(this.state), 2) : nothing}
      ${workspace ? nothing : this.renderText("json", "JSON", toJson(request), 7)}
      ${workspace ? nothing : this.renderText("javascript", "JavaScript", toJavaScript(request), 11)}
      <div ?hidden=${this.locked}>
        <div class="heading">
          <label for="paste">Paste a link, JSON or JavaScript</label>
          <button type="button" @click=${this.openPasted}>Open it</button>
        </div>
        <textarea id="paste" rows="2" spellcheck="false" aria-describedby="problem"
          aria-invalid=${this.problem !== undefined}></textarea>
        <div id="problem" role="alert">
          ${this.problem && html`<p class="notice problem">${this.problem}</p>`}
        </div>
      </div>
    `;
  }

  private renderText(id: string, label: string, text: string, rows: number): TemplateResult {
    return html`<div class="heading">
        <label for=${id}>${label}</label>
        <span>
          <span class="muted" role="status">${this.copied?.id === id ? this.copied.words : nothing}</span>
          <button type="button" aria-label="Copy ${label}" @click=${() => this.copy(id)}>Copy</button>
        </span>
      </div>
      <textarea id=${id} readonly rows=${rows} .value=${text}></textarea>`;
  }

  private find<Found extends Element>(selector: string): Found {
    return this.renderRoot.querySelector(selector) as Found;
  }

  private async open(): Promise<void> {
    this.isOpen = true;
    await this.updateComplete;
    this.find<HTMLDialogElement>("dialog").showModal();
  }

  private close(): void {
    this.find<HTMLDialogElement>("dialog").close();
  }

  private closed(): void {
    this.isOpen = false;
    this.copied = undefined;
    this.problem = undefined;
  }

  private async copy(id: string): Promise<void> {
    this.copied = { id, words: await copyFrom(this.find(`#${id}`)) };
  }

  private async openPasted(): Promise<void> {
    const reading = readPasted(this.find<HTMLTextAreaElement>("#paste").value);
    this.problem = reading.ok
      ? await connect(pool, new AbortController().signal)
          .offer(reading.value.request)
          .then(
            () => undefined,
            (error: InputError) => error.message,
          )
      : reading.message;
    if (!reading.ok || this.problem) return;
    this.close();
    this.dispatchEvent(new CustomEvent("open-state", { detail: reading.value }));
  }
}
