import { html, nothing, type TemplateResult } from "lit";
import { ifDefined } from "lit/directives/if-defined.js";
import type { Task } from "../engine/task.js";

/** Progress and Stop while the work is slow, and a way to start again once it is stopped. */
export function taskProgress<Value>(task: Task<Value>): TemplateResult | typeof nothing {
  const stopped = task.state === "stopped";
  if (!stopped && !task.slow) return nothing;
  // One button serves both states, so that it keeps the focus.
  return html`<div class="progress">
    ${
      stopped
        ? html`<span role="status">Stopped before the end.</span>`
        : html`<progress aria-label="Progress" value=${ifDefined(task.progress)}></progress>`
    }
    <button type="button" @click=${() => (stopped ? task.run() : task.stop())}>
      ${stopped ? "Run again" : "Stop"}
    </button>
  </div>`;
}

/** A task's last good value, dimmed while it is stale, with its progress or its error. */
export function renderTask<Value>(task: Task<Value>, render: (value: Value) => unknown): TemplateResult {
  const busy = task.state === "running";
  return html`<div class="task" aria-busy=${busy}>
    ${task.error && !busy ? html`<p class="notice problem" role="alert">${task.error.message}</p>` : nothing}
    <div class=${task.stale ? "stale" : ""}>
      ${task.value === undefined ? nothing : render(task.value)}
    </div>
    ${taskProgress(task)}
  </div>`;
}
