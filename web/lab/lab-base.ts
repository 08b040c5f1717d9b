import { LitElement } from "lit";
import { property, state } from "lit/decorators.js";
import type { InputError, Request, Result } from "../../wasm/library/index.js";
import { type Edit, type Gesture, isLocked } from "../form/editing.js";
import { isSame } from "../request/paths.js";
import { findExample, isObject, type LabState, stateOfExample } from "../state/state.js";
import type { Opening } from "../views/view.js";
import { Calculation } from "./calculation.js";
import { resembles } from "./examples-menu.js";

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
  /** The title. The attribute `title` would be a tooltip. */
  @property() heading = "Variate Lab";
  /** A message above the laboratory, which the reader can dismiss. */
  @property({ attribute: false }) notice: string | undefined;
  /** Gives the address of a state, for Share. Without it, no link is offered. */
  @property({ attribute: false }) linkFor: ((state: LabState) => string) | undefined;

  @state() protected choices: Omit<LabState, "request"> = stateOfExample();
  protected readonly calculation = new Calculation(this, stateOfExample().request, (error) =>
    this.fallBack(error),
  );
  /** What the reader did that has not yet been told. */
  private gesture: Gesture | undefined;
  private toldResult: unknown;

  get state(): LabState {
    return { ...this.choices, request: this.calculation.accepted ?? this.request };
  }

  set state({ request, ...choices }: LabState) {
    this.gesture = undefined;
    this.notice = undefined;
    this.choices = choices;
    this.calculation.load(request);
  }

  /** The name of the example shown. */
  @property()
  get example(): string | undefined {
    return this.choices.example;
  }

  set example(name: string | undefined) {
    const example = findExample(name);
    if (example) this.state = { ...stateOfExample(example), units: this.choices.units };
    else if (name) this.notice = `There is no example named “${name}”.`;
  }

  @property({ converter: json })
  get request(): Request {
    return this.calculation.draft;
  }

  set request(request: Request | undefined) {
    if (request !== undefined)
      this.state = { ...this.choices, example: undefined, request: structuredClone(request) };
  }

  /** The result of `request`, or undefined while it is being worked out or is refused. */
  get result(): Result | undefined {
    const { value, state } = this.calculation.pricing;
    return state === "idle" && value?.request === this.request && value.share === undefined
      ? value.result
      : undefined;
  }

  protected override updated(): void {
    const { gesture, request, result } = this;
    const { accepted, pricing, menus } = this.calculation;
    // A request that is refused never reaches a link.
    if (gesture && (accepted === request || (pricing.state !== "running" && menus.state !== "running"))) {
      this.gesture = undefined;
      this.emit<StateChange>("state-change", { state: this.state, gesture });
    }
    if (result && pricing.value !== this.toldResult) {
      this.toldResult = pricing.value;
      this.emit<ResultDetail>("result", { request, result });
    }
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
    this.example = name;
    this.gesture = "chosen";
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

  private fallBack(error: InputError): void {
    const { shown } = this.calculation;
    const problem = isObject(this.request) ? error.message : "It must be a JSON object.";
    this.state = shown ? { ...this.choices, example: undefined, request: shown } : stateOfExample();
    this.notice = `That request cannot be opened. ${problem}`;
  }

  private emit<Detail>(name: string, detail: Detail): void {
    this.dispatchEvent(new CustomEvent(name, { detail, bubbles: true, composed: true }));
  }
}
