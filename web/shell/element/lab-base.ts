import { LitElement, type PropertyValues } from "lit";
import { property } from "lit/decorators.js";
import type { Request, Result, Time } from "../../../wasm/library/index.js";
import type { Example } from "../../core/content/examples.js";
import { requestOf } from "../../core/draft/draft.js";
import type { Allowed, Input } from "../../core/draft/locks.js";
import { inYears } from "../../core/request/dates.js";
import type { Gesture, Home, Presentation } from "../../core/state/calculator.js";
import type { ChartChoice } from "../../core/state/charts.js";
import {
  findExample,
  type GreekUnits,
  knownSettings,
  type LabState,
  stateOfExample,
} from "../../core/state/job.js";
import { readJson } from "../../core/state/link.js";
import { unknownView } from "../../core/state/notices.js";
import { offeredInputs } from "../../core/state/offered-inputs.js";
import { knownPins, type Pin } from "../../core/state/pins.js";
import { isAwayFromHome } from "../../core/state/showing.js";
import { isAccepted, jobOf, objectionOf } from "../../core/state/standing.js";
import { type ViewName, viewNames } from "../../core/state/views.js";
import {
  knownWorkspace,
  type OtherWorkspace,
  type WorkspaceName,
  writeJob,
} from "../../core/state/workspaces.js";
import { Calculation } from "../../workspaces/calculator/calculation.js";
import { isFigure, readList } from "./options.js";
import type { Theme } from "./page-theme.js";
import { Presence } from "./presence.js";
import { Workspaces } from "./workspaces.js";

/** The detail of a `result` event. */
export interface ResultDetail {
  request: Request;
  result: Result;
}

/** The detail of a `state-change` event, which follows what the reader does and not what a script sets. */
export interface StateChange {
  state: LabState;
  gesture: Gesture;
}

/** The detail of an `input-error` event. */
export interface InputErrorDetail {
  field: string;
  message: string;
}

interface Given {
  example?: Example;
  request?: Request<Time>;
  presentation?: Partial<Presentation>;
}

const list = { fromAttribute: readList };

const json = { fromAttribute: readJson };
const word = { fromAttribute: (text: string | null) => text?.toLowerCase() };
const themeName = {
  fromAttribute: (text: string | null) =>
    ["light", "dark", "page"].find((name) => name === text?.toLowerCase()) ?? "auto",
};

/**
 * The laboratory's options and events. Each option is a way in to the one state. What is read from one is a
 * copy, so that a script cannot change the state behind its back.
 */
export abstract class LabBase extends LitElement {
  @property({ converter: themeName }) theme: Theme | "page" = "auto";
  /** The title. The attribute `title` stands in for it. */
  @property() heading = "Variate Lab";
  @property({ attribute: "title" }) private titleText: string | undefined;
  /** `figure` shows one chart, the allowed inputs, the price and the caption. Naming a `chart` implies it. */
  @property({ converter: word }) layout: "full" | "figure" | undefined;
  /** The name of a figure's chart. The first of the open view if left out. */
  @property() chart: string | undefined;
  /** `eager` starts the work at once, and not when the element is scrolled near, so that it prints. */
  @property({ converter: word }) loading: "lazy" | "eager" = "lazy";
  /** A figure's caption, as plain text. */
  @property() caption: string | undefined;
  /** Whether a figure keeps back its chart, its price and its link, as before a reader's prediction. */
  @property({ type: Boolean }) withheld = false;
  /** A question on the calculator's job. It takes the calculator's place, and the job is not priced or shown. */
  @property({ converter: json }) question: unknown;
  /** The name or number that draws a question's inputs. The student types it if this is left out. */
  @property() student: string | number | undefined;
  /** Whether the element is all that its page holds, so that a figure with no title must still head it. */
  @property({ attribute: false }) fillsPage = false;
  /** Gives the address of a state, for Share. Without it, no link is offered. */
  @property({ attribute: false }) linkFor: ((state: LabState) => string) | undefined;

  protected readonly presence = new Presence(this);
  protected readonly spaces = new Workspaces(this, (job) => this.openForReader(job));
  protected readonly calculation = new Calculation(
    this,
    () => this.presence.isAwake && this.spaces.current === "calculator" && !this.isAsking,
    () => isFigure(this.layout, this.chart),
  );
  /** What was set since the last update. It is taken together, so that the order does not matter. */
  private given: Given = {};
  private readonly told: { result?: unknown; error?: unknown } = {};

  /** The workspace that is open. */
  @property({ converter: word })
  get workspace(): WorkspaceName {
    return this.spaces.current;
  }

  set workspace(name: WorkspaceName) {
    this.spaces.current = knownWorkspace(name) ?? "calculator";
  }

  /** The workspaces that the reader may turn to. Only the open one if left out. */
  @property({ converter: list })
  get workspaces(): readonly string[] {
    return this.spaces.offered.slice();
  }

  set workspaces(names: readonly string[] | undefined) {
    this.spaces.offered = (readList(names) ?? []).flatMap((name) => knownWorkspace(name) ?? []);
  }

  /** The Position workspace's job. Setting a workspace's job opens that workspace. */
  @property({ converter: json })
  get position(): unknown {
    return this.state.jobs?.position;
  }

  set position(job: unknown) {
    this.giveJob("position", job);
  }

  /** The Market workspace's job. */
  @property({ converter: json })
  get chain(): unknown {
    return this.state.jobs?.market;
  }

  set chain(job: unknown) {
    this.giveJob("market", job);
  }

  /** The name of the lesson shown. */
  @property()
  get lesson(): unknown {
    return writeJob(this.state.jobs?.lessons);
  }

  set lesson(name: unknown) {
    this.giveJob("lessons", name);
  }

  /** The views shown, in order. All if left out. */
  @property({ converter: list })
  get views(): readonly string[] | undefined {
    return this.calculation.state.restrictions.views?.slice();
  }

  set views(views: readonly string[] | undefined) {
    this.calculation.dispatch({
      type: "restrict",
      changes: { views: readList(views)?.map((name) => name.toLowerCase()) },
    });
  }

  /** The inputs that may be changed, as paths (`market.spot`) or sections (`method`). All if left out. */
  @property({ converter: list })
  get inputs(): readonly string[] | undefined {
    return this.calculation.state.restrictions.inputs?.slice();
  }

  set inputs(inputs: readonly string[] | undefined) {
    this.calculation.dispatch({ type: "restrict", changes: { inputs: readList(inputs) } });
  }

  /** A message above the laboratory, which the reader can dismiss. */
  @property({ attribute: false })
  get notice(): string | undefined {
    return this.calculation.state.notice;
  }

  set notice(notice: string | undefined) {
    this.calculation.dispatch({ type: "notify", notice });
  }

  /** All that a link holds. Setting it gives the job that Reset returns to. */
  get state(): LabState {
    return structuredClone({ ...jobOf(this.calculation.state), ...this.spaces.state });
  }

  set state(job: LabState) {
    this.resume(job, { job, isAuthors: true });
  }

  /** Where Reset goes. */
  get home(): Home {
    const { arriving, home } = this.calculation.state;
    const { job, isAuthors } = arriving?.home ?? home;
    return structuredClone({ job: { ...job, jobs: this.spaces.homeJobs }, isAuthors });
  }

  /** Opens a job that may already have been changed from its home, as after a reload. */
  resume(job: LabState, home: Home): void {
    this.given = {};
    this.notice = undefined;
    const { workspace, jobs, ...own } = structuredClone(job);
    const { workspace: _, jobs: homeJobs, ...ownHome } = structuredClone(home.job);
    this.spaces.load({ workspace, jobs }, homeJobs);
    this.calculation.dispatch({ type: "load", job: own, home: { ...home, job: ownHome } });
  }

  /** Opens a job that the reader has pasted, or has taken from another workspace. */
  protected openForReader({ workspace, jobs, ...job }: LabState): void {
    this.spaces.turnTo(workspace ?? "calculator", { job: workspace && jobs?.[workspace] });
    if (workspace) return;
    const { state } = this.calculation;
    const hadWork = isAwayFromHome(state) || Boolean(state.pins?.length);
    this.calculation.act({ type: "open-job", job });
    // Only a page that has links keeps a history.
    if (hadWork && this.linkFor && parent === window)
      this.notice ??= "This has replaced your earlier inputs. The browser’s Back button restores them.";
  }

  /** The name of the example shown. */
  @property()
  get example(): string | undefined {
    return this.state.example;
  }

  set example(name: string | undefined) {
    const example = findExample(name);
    if (example) this.give({ example });
    else if (name) this.notice = `There is no example named “${name}”.`;
  }

  @property({ converter: json })
  get request(): Request {
    const { arriving, draft } = this.calculation.state;
    return structuredClone(arriving ? inYears(arriving.job.request) : requestOf(draft));
  }

  set request(request: Request<Time> | undefined) {
    if (request === undefined) return;
    this.give({ request });
    // A script that sets a request waits for its result, however far off the screen it is.
    if (this.hasUpdated) this.presence.wake();
  }

  /** The view that is open. */
  @property({ converter: word })
  get view(): ViewName {
    return this.state.view;
  }

  set view(view: ViewName) {
    if (viewNames.includes(view)) this.present({ view });
    else if (view) this.notice = unknownView(view);
  }

  /** What is chosen within each view. */
  @property({ converter: json })
  get settings(): LabState["settings"] {
    return this.state.settings;
  }

  set settings(settings: LabState["settings"]) {
    // Text that could not be read leaves the example's own settings in place.
    if (typeof settings !== "string") this.present({ settings: structuredClone(knownSettings(settings)) });
  }

  /** The jobs whose curves stay on the charts. */
  @property({ converter: json })
  get pins(): readonly Pin[] {
    return this.state.pins ?? [];
  }

  set pins(pins: readonly Pin[] | undefined) {
    this.present({ pins: structuredClone(knownPins(pins)) });
  }

  /** The units of the Greeks. */
  @property({ converter: word })
  get units(): GreekUnits {
    return this.state.units;
  }

  set units(units: GreekUnits) {
    this.present({ units: units === "engine" ? units : "textbook" });
  }

  /** The result of `request`, or undefined while it is being worked out or is refused. */
  get result(): Result | undefined {
    return this.isAsking
      ? this.renderRoot?.querySelector("variate-question")?.result
      : this.calculation.result;
  }

  protected get isAsking(): boolean {
    return this.question !== undefined && this.question !== null && this.spaces.current === "calculator";
  }

  /** The inputs worth offering an author who allows these. Undefined until the engine has seen the job. */
  inputsOnOffer(allowed: Allowed): readonly Input[] | undefined {
    if (this.workspace !== "calculator") return this.spaces.element?.inputsOnOffer;
    const { catalogue, arriving, draft, offers } = this.calculation.state;
    return catalogue && !arriving ? offeredInputs(catalogue, requestOf(draft), offers, allowed) : undefined;
  }

  /** The charts of another workspace than the calculator, with the one on screen first. */
  get workspaceCharts(): readonly ChartChoice[] {
    return this.spaces.element?.charts ?? [];
  }

  protected override willUpdate(changed: PropertyValues): void {
    this.given = {};
    if (this.loading === "eager" && !this.presence.isAwake) this.presence.wake();
    // A figure's price was worked out without its Greeks.
    if (changed.get("layout") === "figure" && this.calculation.pricing.made) this.calculation.retry();
    if (changed.has("titleText") && this.titleText && !this.hasAttribute("heading"))
      this.heading = this.titleText;
  }

  /** A listener may set a new request, so each event is judged by the state as it then is. */
  protected override updated(): void {
    const elsewhere = this.spaces.takeGesture();
    const gesture = this.calculation.takeGesture() ?? elsewhere;
    if (gesture) this.emit<StateChange>("state-change", { state: this.state, gesture });
    this.tellResult();
    this.tellError();
  }

  private tellResult(): void {
    const { result } = this;
    const pricing = this.calculation.pricing.made;
    if (!result || this.isAsking || pricing === this.told.result) return;
    this.told.result = pricing;
    this.emit<ResultDetail>("result", { request: this.request, result });
  }

  /** Each refused job is told of once, and a draft once for each thing that is wrong with it. */
  private tellError(): void {
    const { state } = this.calculation;
    const objection = state.turnedAway ?? objectionOf(state);
    if (!objection && isAccepted(state)) this.told.error = undefined;
    const error = state.turnedAway ?? `${state.openings} ${objection?.message}`;
    if (!objection || error === this.told.error) return;
    this.told.error = error;
    this.emit<InputErrorDetail>("input-error", { ...objection });
  }

  private present(changes: Partial<Presentation>): void {
    this.given = { ...this.given, presentation: { ...this.given.presentation, ...changes } };
    this.calculation.dispatch({ type: "present", changes });
  }

  private giveJob(workspace: OtherWorkspace, job: unknown): void {
    if (job === undefined || job === null) return;
    const own = { [workspace]: structuredClone(job) };
    const { state, homeJobs } = this.spaces;
    this.spaces.load({ workspace, jobs: { ...state.jobs, ...own } }, { ...homeJobs, ...own });
  }

  private give(more: Given): void {
    const given = { ...this.given, ...more };
    const { notice } = this;
    // The first example's choice of controls is not for a tag that gives a request of its own.
    const isFirst = !this.hasUpdated && this.example !== undefined;
    const usual = given.example
      ? { ...stateOfExample(given.example), units: this.units }
      : { ...this.state, example: undefined, quote: undefined, ...(isFirst && { settings: {} }) };
    this.state = {
      ...usual,
      ...this.spaces.state,
      ...given.presentation,
      ...("request" in given && { request: given.request }),
    } as LabState;
    this.given = given;
    if (!this.hasUpdated) this.notice = notice;
  }

  private emit<Detail>(name: string, detail: Detail): void {
    this.dispatchEvent(new CustomEvent(name, { detail, bubbles: true, composed: true }));
  }
}
