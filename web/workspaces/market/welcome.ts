import { html, type TemplateResult } from "lit";
import type { FileIntake } from "../../ui/file-intake.js";

export function renderWelcome(intake: FileIntake, trySample: () => void): TemplateResult {
  return html`<section class="welcome" aria-labelledby="welcome">
    <h2 id="welcome" tabindex="-1">Bring an option chain</h2>
    <p class="prose">See its smiles, fit a model to them, and price with the fit.</p>
    <div class="drop">
      <p><span class="with-pointer">Drop the file here, just as you downloaded it, or</span> ${intake.renderChoose()}</p>
      ${intake.renderPasteBox()}
      <p class="muted">It is read in your browser, and never leaves it.</p>
    </div>
    <p>No chain to hand? <button type="button" @click=${trySample}>Try a made-up sample</button></p>
    <p class="muted">Any CSV or text table with strikes and prices will do. Calls and puts may be stacked or side by
      side, and you will be asked for whatever it lacks.</p>
  </section>`;
}
