import { LitElement, type PropertyValues } from "lit";
import { property, state } from "lit/decorators.js";
import type { InputError, Request, Result } from "../../../wasm/library/index.js";
import type { Example } from "../../core/content/examples.js";
import { isSame } from "../../core/request/paths.js";
import {
  findExample,
  isObject,
  knownSettings,
  type LabState,
  stateOfExample,
} from "../../core/state/state.js";
import { type ViewName, viewNames } from "../../core/state/views.js";
import { Calculation } from "../../workspaces/calculator/calculation.js";
import { resembles } from "../../workspaces/calculator/examples-menu.js";
import { type Edit, type Gesture, isLocked } from "../../workspaces/calculator/form/editing.js";
import type { Opening } from "../../workspaces/calculator/views/view.js";
import { Presence } from "./presence.js";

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
  request?: Request;
  choices?: Partial<Pick<LabState, "view" | "settings">>;
}

/** Words between spaces or commas. */
const list = { fromAttribute: (text: string | null) => text?.split(/[\s,]+/).filter(Boolean) };

/** Text that is not JSON goes on to the engine, whose refusal is shown. */
const json = {
  fromAttribute(text: string | null): unknown {
    try {
      return text === null ? undefined : JSON.parse(text);
    } catch {
      return text;
    }
  },
};

/** The laboratory's options, state and events. `VariateLab` draws it. */
export abstract class LabBase extends LitElement {
  /** The views shown, in order. All if left out. */
  @property({ converter: list }) views: readonly string[] | undefined;
  /** The inputs that may be changed, as paths (`market.spot`) or sections (`method`). All if left out. */
  @property({ converter: list }) inputs: readonly string[] | undefined;
  @property() theme: "auto" | "light" | "dark" = "auto";
  /** The title. The attribute `title` stands in for it. */
  @property() heading = "Variate Lab";
  @property({ attribute: "title" }) private titleText: string | undefined;
  /** A message above the laboratory, which the reader can dismiss. */
  @property({ attribute: false }) notice: string | undefined;
  /** Gives the address of a state, for Share. Without it, no link is offered. */
  @property({ attribute: false }) linkFor: ((state: LabState) => string) | undefined;

  @state() protected choices: Omit<LabState, "request"> = stateOfExample();
  private readonly presence = new Presence(this);
  protected readonly calculation = new Calculation(
    this,
    stateOfExample().request,
    () => this.presence.isAwake,
    (error) => this.fallBack(error),
  );
  /** What was set since the last update. It is taken together, so that the order does not matter. */
  private given: Given = {};
  /** What the reader did that has not yet been told. */
  private gesture: Gesture | undefined;
  private told: { result?: unknown; error?: string } = {};

  get state(): LabState {
    return { ...this.choices, request: this.calculation.accepted ?? this.request };
  }

  set state({ request, ...choices }: LabState) {
    this.given = {};
    this.gesture = undefined;
    this.notice = undefined;
    this.choices = choices;
    this.calculation.load(structuredClone(request));
  }

  /** The name of the example shown. */
  @property()
  get example(): string | undefined {
    return this.choices.example;
  }

  set example(name: string | undefined) {
    const example = findExample(name);
    if (example) this.give({ example });
    else if (name) this.notice = `There is no example named “${name}”.`;
  }

  @property({ converter: json })
  get request(): Request {
    return this.calculation.draft;
  }

  set request(request: Request | undefined) {
    if (request === undefined) return;
    this.give({ request });
    // A script that sets a request waits for its result, however far off the screen it is.
    if (this.hasUpdated) this.presence.wake();
  }

  /** The view that is open. */
  @property()
  get view(): ViewName {
    return this.choices.view;
  }

  set view(name: ViewName) {
    if (viewNames.includes(name)) this.give({ choices: { ...this.given.choices, view: name } });
  }

  /** What is chosen within each view. */
  @property({ converter: json })
  get settings(): LabState["settings"] {
    return this.choices.settings;
  }

  set settings(settings: LabState["settings"]) {
    this.give({ choices: { ...this.given.choices, settings: knownSettings(settings) } });
  }

  /** The result of `request`, or undefined while it is being worked out or is refused. */
  get result(): Result | undefined {
    const { value, state } = this.calculation.pricing;
    return state === "idle" && value?.request === this.request && value.share === undefined
      ? value.result
      : undefined;
  }

  protected override willUpdate(changed: PropertyValues): void {
    this.given = {};
    if (changed.has("titleText") && this.titleText && !this.hasAttribute("heading"))
      this.heading = this.titleText;
  }

  protected override updated(): void {
    const { gesture, request, result } = this;
    const { accepted, pricing, menus, error } = this.calculation;
    // A request that is refused never reaches a link.
    if (gesture && (accepted === request || (pricing.state !== "running" && menus.state !== "running"))) {
      this.gesture = undefined;
      this.emit<StateChange>("state-change", { state: this.state, gesture });
    }
    if (result && pricing.value !== this.told.result) {
      this.told.result = pricing.value;
      this.emit<ResultDetail>("result", { request, result });
    }
    const isNew = error?.message !== this.told.error;
    this.told.error = error?.message;
    if (error && isNew) this.tellError(error);
  }

  protected choose(changes: Partial<LabBase["choices"]>): void {
    this.choices = { ...this.choices, ...changes };
    this.gesture = "chosen";
  }

  protected edit(edit: Edit): void {
    const example = findExample(this.example);
    if (example && !resembles(example, edit.request)) {
      this.choose({ example: undefined, settings: { ...this.choices.settings, convergence: undefined } });
    }
    this.calculation.edit(edit);
    this.gesture = edit.gesture;
  }

  protected openState(state: LabState): void {
    this.state = state;
    this.gesture = "chosen";
  }

  protected openExample(name: string): void {
    this.openState({ ...stateOfExample(findExample(name)), units: this.choices.units });
  }

  protected openRequest({ request, view = this.choices.view }: Opening): void {
    const sections = ["contract", "market", "model", "method"] as const;
    if (
      sections.some(
        (section) => isLocked(this.inputs, section) && !isSame(request[section], this.request[section]),
      )
    ) {
      this.notice = "That would change inputs that are fixed here.";
      return;
    }
    this.openState({ ...this.choices, example: undefined, view, request });
    this.renderRoot.querySelector(".result")?.scrollIntoView({ block: "nearest" });
  }

  private give(more: Given): void {
    const given = { ...this.given, ...more };
    const { example, request } = given;
    const { notice } = this;
    if (more.example || "request" in more) {
      const usual = example
        ? { ...stateOfExample(example), units: this.choices.units }
        : { ...this.choices, example: undefined };
      this.state = { ...usual, request: "request" in given ? request : example?.request } as LabState;
    }
    this.choices = { ...this.choices, ...given.choices };
    this.given = given;
    if (!this.hasUpdated) this.notice = notice;
  }

  private tellError({ field, message }: InputError): void {
    this.emit<InputErrorDetail>("input-error", { field, message });
  }

  private fallBack(error: InputError): void {
    const { shown } = this.calculation;
    const problem = isObject(this.request) ? error.message : "It must be a JSON object.";
    this.state = shown ? { ...this.choices, example: undefined, request: shown } : stateOfExample();
    this.notice = `That request cannot be opened. ${problem}`;
    this.tellError(error);
  }

  private emit<Detail>(name: string, detail: Detail): void {
    this.dispatchEvent(new CustomEvent(name, { detail, bubbles: true, composed: true }));
  }
}
