import type { ReactiveElement } from "lit";
import type { CalibratedKind } from "../../../wasm/library/calibration.js";
import type { Catalogue } from "../../../wasm/library/index.js";
import type { Analysis } from "../../core/chain/types.js";
import { type EngineClient, inLanes } from "../../core/engine/client.js";
import {
  type Fit,
  type FitOutcome,
  type FitRequest,
  fitModel,
  keyOf,
  requestOf,
} from "../../core/market/fits.js";
import { analyse } from "../../core/market/read.js";
import { answersOf, type MarketState } from "../../core/market/state.js";
import { fingerprint } from "../../core/request/paths.js";
import type { Reading } from "../../core/typing/reading.js";
import { type Report, Task } from "../../ui/task.js";

/** A chain as it was analysed. Its fits are kept with it, so that none can be shown against another. */
export interface Study {
  sourceId: string;
  catalogue: Catalogue;
  analysis: Reading<Analysis>;
  fits: Map<string, FitOutcome>;
  /** Each model's last fit. It stays on the charts, labelled, until the next is ready, or a slider would never draw. */
  latest: Map<CalibratedKind, Fit>;
}

/** Kept for Back, and for a change of mind. */
const mostStudies = 3;
const mostFits = 40;
/** Reading a long file holds the page, so it waits for a pause in the typing. */
const pauseMilliseconds = 200;

/** A map keeps the order of insertion, so its first key is the one least recently set. */
function remember<Value>(map: Map<string, Value>, key: string, value: Value, most: number): void {
  map.delete(key);
  map.set(key, value);
  if (map.size > most) map.delete(map.keys().next().value ?? "");
}

/** The engine's work for the workspace: first the chain's volatilities, then each model's fit. */
export class MarketWork {
  readonly reading: Task<Study | undefined>;
  readonly fitting: Task<void>;
  private readonly studies = new Map<string, Study>();

  constructor(
    host: ReactiveElement,
    private readonly state: () => MarketState,
  ) {
    this.reading = new Task(
      host,
      () => this.readingInputs,
      (engine, report) => this.read(engine, report),
    );
    this.fitting = new Task(
      host,
      () => (this.analysis?.smiles.length ? [this.readingInputs, this.requests] : undefined),
      (engine, report) => this.fit(engine, report),
    );
  }

  /** The last study of the present source, though perhaps under earlier corrections. */
  get study(): Study | undefined {
    const { value } = this.reading;
    return value?.sourceId === this.state().source?.id ? value : undefined;
  }

  /** Only if it is true of the state as it stands. */
  get analysis(): Analysis | undefined {
    const analysis = this.reading.stale ? undefined : this.study?.analysis;
    return analysis?.ok ? analysis.value : undefined;
  }

  get isBusy(): boolean {
    return this.reading.state === "running" || this.fitting.state === "running";
  }

  /** A model's fit to `study`, with what is now held. */
  outcomeOf(kind: CalibratedKind): FitOutcome | undefined {
    const request = requestOf(this.state(), kind);
    return request && this.study?.fits.get(keyOf(request));
  }

  private get readingInputs() {
    const { source } = this.state();
    const answers = answersOf(this.state());
    return source && answers && { id: source.id, answers };
  }

  private get requests(): FitRequest[] {
    return this.state().kinds.flatMap((kind) => requestOf(this.state(), kind) ?? []);
  }

  private async read(engine: EngineClient, report: Report<Study | undefined>): Promise<Study | undefined> {
    const [{ source }, inputs] = [this.state(), this.readingInputs];
    if (!source || !inputs) return undefined;
    const key = String(fingerprint(inputs));
    let study = this.studies.get(key);
    if (!study) {
      if (this.study && source.kind === "file")
        await new Promise((resume) => setTimeout(resume, pauseMilliseconds));
      const catalogue = await engine.catalogue();
      const analysis = await analyse(engine, source, inputs.answers, report);
      study = { sourceId: source.id, catalogue, analysis, fits: new Map(), latest: new Map() };
    }
    remember(this.studies, key, study, mostStudies);
    return study;
  }

  private async fit(engine: EngineClient, report: Report<void>): Promise<void> {
    const { study, analysis, requests } = this;
    const { source } = this.state();
    if (!study || !analysis) return;
    let done = 0;
    await inLanes(engine, requests, async (request) => {
      const key = keyOf(request);
      const carried = source?.kind === "link" ? source.fits[key] : undefined;
      const outcome = study.fits.get(key) ?? (await fitModel(engine, analysis, request, carried));
      remember(study.fits, key, outcome, mostFits);
      if (outcome.fit) study.latest.set(request.kind, outcome.fit);
      report(requests.length > 1 ? ++done / requests.length : undefined);
    });
  }
}
