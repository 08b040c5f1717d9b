import { html, nothing, type TemplateResult } from "lit";
import { ifDefined } from "lit/directives/if-defined.js";
import { InputError } from "../../wasm/library/input-error.js";
import { earlierInputs } from "../core/state/made.js";
import type { AnyTask, Task } from "./task.js";

/** Progress and Stop while the work is slow, and a way to start again. Both act on `others` too. Stop also fires `stop-work`. */
export function taskProgress(
  task: AnyTask,
  name = "This view",
  others: readonly AnyTask[] = [],
): TemplateResult | typeof nothing {
  const stopped = task.state === "stopped";
  if (!stopped && !task.slow) return nothing;
  const stop = (event: Event) => {
    for (const each of [task, ...others]) each.stop();
    event.target?.dispatchEvent(new Event("stop-work", { bubbles: true, composed: true }));
  };
  const resume = () => {
    for (const each of [task, ...others]) if (each.state === "stopped") void each.run();
  };
  const status = stopped
    ? html`<span role="status">${name} stopped before the end.</span>`
    : html`<span>${name}</span><progress aria-label="Progress" value=${ifDefined(task.progress)}></progress>`;
  // One button serves both states, so that it keeps the focus.
  return html`<div class="progress ${stopped ? "stopped" : ""}" role="group" aria-label="Work on ${name.toLowerCase()}">
    ${status}
    <button type="button" @click=${stopped ? resume : stop}>${stopped ? "Run again" : "Stop"}</button>
  </div>`;
}

/** A failure of the engine itself, and a way to try a new one. */
export function renderFailure(error: Error, retry: () => void): TemplateResult {
  return html`<p class="notice problem with-button" role="alert">
    ${error.message}<button type="button" @click=${retry}>Try again</button>
  </p>`;
}

export function taskError(task: AnyTask): TemplateResult | typeof nothing {
  const { error } = task;
  if (!error || task.state !== "idle") return nothing;
  if (error instanceof InputError) return html`<p class="notice problem" role="alert">${error.message}</p>`;
  return renderFailure(error, () => task.run());
}

/** The label on a result that was made from other inputs than those on screen. */
export function renderCaveat(caveat: string | undefined): TemplateResult | typeof nothing {
  return caveat ? html`<span class="caveat" data-value="caveat">${caveat}</span>` : nothing;
}

/** A task's last good value, dimmed and labelled while it is stale, with its progress or its error. */
export function renderTask<Value>(task: Task<Value>, render: (value: Value) => unknown): TemplateResult {
  const { stale, value } = task;
  return html`<div class="task" aria-busy=${task.state === "running"}>
    ${taskError(task)}
    <div class=${stale ? "stale" : ""}>${value === undefined ? nothing : render(value)}</div>
    ${renderCaveat(stale ? earlierInputs : undefined)}
    ${taskProgress(task)}
  </div>`;
}
