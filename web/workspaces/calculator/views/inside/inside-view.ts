import { css, html, nothing, type TemplateResult } from "lit";
import { guard } from "lit/directives/guard.js";
import type {
  Method,
  MethodKind,
  MethodOffer,
  RecordedSeries,
  Request,
} from "../../../../../wasm/library/index.js";
import type { EngineClient } from "../../../../core/engine/client.js";
import { truePrice } from "../../../../core/engine/truth.js";
import { significant } from "../../../../core/text/numbers.js";
import { define } from "../../../../ui/define.js";
import { controls } from "../../../../ui/styles/controls.js";
import { Task } from "../../../../ui/task.js";
import { renderTask } from "../../../../ui/task-status.js";
import { View } from "../view.js";
import { fitChart } from "./fit.js";
import { renderGrid } from "./grid.js";
import { type Choices, facts, figures } from "./parts.js";
import type { Recording } from "./recording.js";
import { renderSimulationPictures } from "./simulation-pictures.js";
import { renderSurface } from "./surface.js";
import { renderConvolution, renderFft } from "./transform.js";
import { renderTree } from "./tree.js";

interface Picture {
  name: string;
  /** A series without which there is nothing to draw. */
  needs: RecordedSeries;
  render(recording: Recording, choices: Choices): TemplateResult;
}

const pictures: Partial<Record<MethodKind, Picture>> = {
  tree: { name: "a tree", needs: "nodeStep", render: renderTree },
  "finite-difference": {
    name: "a grid",
    needs: "value",
    render: (recording, choices) =>
      recording.series.time ? renderGrid(recording, choices) : renderSurface(recording),
  },
  "monte-carlo": { name: "a simulation", needs: "sampleTarget", render: renderSimulationPictures },
  fft: { name: "the FFT", needs: "integrand", render: renderFft },
  convolution: { name: "a convolution", needs: "density", render: renderConvolution },
};

interface Study {
  recording: Recording;
  /** Where there is nothing to draw, the methods that would give a picture. */
  others: MethodOffer[];
}

function pictureOf({ request, series }: Recording): Picture | undefined {
  const picture = pictures[request.method?.kind ?? "auto"];
  return picture && series[picture.needs]?.length ? picture : undefined;
}

/** Why a run has no picture, where another method's would. */
function whyUndrawable({ method, model }: Request): string | undefined {
  const kind = method?.kind ?? "auto";
  if (kind === "auto") return "The automatic method gives the true price, and keeps no working to draw.";
  if (kind === "analytic") return "A formula has no nodes or paths to draw.";
  const hasTwoStates = kind === "tree" && model.kind !== "black-scholes";
  return hasTwoStates
    ? "Here the method follows two quantities at once, so it has no flat picture."
    : undefined;
}

const knownWithoutMethod = "This price is known without running the method, so there is no working to draw.";

/** The working of the run that made the price. */
@define("variate-inside")
export class InsideView extends View {
  static override styles = [
    controls,
    css`
      .facts { display: flex; flex-wrap: wrap; gap: 0 20px; margin: 0 0 8px; font-size: 13px; }
      .facts:not(:has(div)) { display: none; }
      .facts div { display: flex; gap: 6px; }
      dt { color: var(--muted); }
      dd { margin: 0; font-variant-numeric: tabular-nums; }
      h3 { font-size: 15px; }
      .figures + .figures { margin-top: 18px; }
      .remark, .others { margin-top: 8px; }
      .remark { font-size: 13px; }
      h3 + .remark { margin: 0 0 4px; }
      .toolbar label { flex: 0 1 420px; }
      .toolbar input { flex: 1; min-width: 0; height: 24px; }
      [staged] > .toolbar { margin: 2px 0 0; font-size: 13px; }
      .place { min-width: 9ch; font-variant-numeric: tabular-nums; }
    `,
  ];

  private readonly task = new Task(
    this,
    () => [this.request, this.fixing],
    (engine) => this.study(engine),
  );

  /** How many fixings there are to choose from. */
  private get fixings(): number {
    const { contract, method } = this.request;
    if (method?.kind !== "convolution" || contract.kind !== "asian" || contract.fixings === "continuous")
      return 1;
    return typeof contract.fixings === "number" ? contract.fixings : contract.fixings.length;
  }

  private get fixing(): number {
    const { fixing } = this.settings;
    return typeof fixing === "number" && fixing >= 1 ? Math.min(Math.floor(fixing), this.fixings) : 1;
  }

  private async study(engine: EngineClient): Promise<Study> {
    const { request, fixing } = this;
    const recording: Recording = { request, ...(await engine.inside(request, { fixing })) };
    if (recording.series.fitSize) {
      recording.truth = await truePrice(engine, request);
    }
    const offers = !pictureOf(recording) && whyUndrawable(request) ? await engine.offer(request) : [];
    const others = offers.filter(
      ({ kind, suits }) => suits && kind in pictures && kind !== request.method?.kind,
    );
    return { recording, others };
  }

  protected override render(): TemplateResult {
    const { settings } = this;
    const isFigure = this.anchor !== undefined;
    const slider = this.fixings > 1 ? this.renderFixing() : undefined;
    const fixing = isFigure ? slider : undefined;
    const choices: Choices = { settings, choose: (changes) => this.choose(changes), isFigure, fixing };
    return html`${isFigure ? nothing : slider}
      ${renderTask(this.task, (study) =>
        guard(
          [study, settings.picture, settings.date, isFigure && this.fixing],
          () => pictureOf(study.recording)?.render(study.recording, choices) ?? this.renderNoPicture(study),
        ),
      )}`;
  }

  private renderFixing(): TemplateResult {
    const choose = (event: Event) =>
      this.choose({ fixing: (event.target as HTMLInputElement).valueAsNumber });
    return html`<div class="toolbar">
      <label>
        Fixing
        <input type="range" min="1" max=${this.fixings} .value=${String(this.fixing)} @input=${choose} />
        <span class="place" aria-hidden="true">${this.fixing} of ${this.fixings}</span>
      </label>
    </div>`;
  }

  private renderNoPicture({ recording, others }: Study): TemplateResult {
    const { request, result } = recording;
    const errorName = result.errorKind === "bound" ? "Error at most" : "95% interval ±";
    return html`${facts({
      Algorithm: result.algorithm,
      [errorName]: result.error === undefined ? undefined : significant(result.error, 2),
    })}
      ${figures(recording, fitChart(recording))}
      <p>${whyUndrawable(request) ?? knownWithoutMethod}</p>
      <div class="toolbar others">
        ${others.map(({ kind }) => {
          const open = () => this.open({ ...request, method: { kind } as Method });
          return html`<button type="button" @click=${open}>Look inside ${pictures[kind]?.name}</button>`;
        })}
      </div>`;
  }
}
