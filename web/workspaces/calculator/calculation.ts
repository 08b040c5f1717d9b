import type { ReactiveElement } from "lit";
import type { Catalogue, MethodOffer, Request } from "../../../wasm/library/index.js";
import { InputError } from "../../../wasm/library/input-error.js";
import type { EngineClient } from "../../core/engine/client.js";
import { controlOf, methodKind } from "../../core/request/fields.js";
import { withSuitedMethod } from "../../core/request/methods.js";
import { choiceLabel } from "../../core/text/labels.js";
import { type Report, Task } from "../../ui/task.js";
import type { Edit } from "./form/editing.js";
import { type Pricing, workOut } from "./result/pricing.js";

interface Menus {
  catalogue: Catalogue;
  offers: MethodOffer[];
}

function describeFit(before: Request, after: Request): string {
  const [from, to] = [choiceLabel(methodKind(before)), choiceLabel(methodKind(after))];
  if (from !== to) return `${from} does not suit this, so the method is now ${to}.`;
  const control = controlOf(after);
  if (control === controlOf(before)) return "A setting of the method did not suit this, and was changed.";
  return `The control did not suit this, and is now “${choiceLabel(control)}”.`;
}

/** Carries a request from the form to the engine, and holds what comes back. */
export class Calculation {
  /** The latest request, sound or not. */
  draft: Request;
  /** What the form shows. A request from outside gets here only once the engine has checked its shape. */
  shown: Request | undefined;
  /** The latest request that the engine agreed to price. */
  accepted: Request | undefined;

  /** Says that the method was changed to suit the contract. */
  note: string | undefined;

  readonly menus: Task<Menus>;
  readonly pricing: Task<Pricing>;

  private revision = 0;
  private objection: InputError | undefined;
  private needsMethod = false;

  /** `refused` is called when a loaded request is refused, and should load another. */
  constructor(
    private readonly host: ReactiveElement,
    first: Request,
    isAwake: () => boolean,
    private readonly refused: (error: InputError) => void,
  ) {
    this.draft = first;
    const inputs = () => (isAwake() ? this.revision : undefined);
    this.menus = new Task(host, inputs, (engine) => this.review(engine));
    this.pricing = new Task(host, inputs, (engine, report) => this.price(engine, report));
  }

  /** The engine's objection to what the form shows. */
  get error(): InputError | undefined {
    return this.shown === this.draft ? this.objection : undefined;
  }

  edit({ request, gesture }: Edit): void {
    this.shown = request;
    this.needsMethod ||= gesture === "chosen";
    this.change(request);
  }

  load(request: Request): void {
    this.needsMethod = false;
    this.objection = undefined;
    this.change(request);
  }

  retry(): void {
    this.change(this.draft);
  }

  private change(request: Request): void {
    this.draft = request;
    this.note = undefined;
    this.revision++;
    this.host.requestUpdate();
  }

  private async price(engine: EngineClient, report: Report<Pricing>): Promise<Pricing> {
    const { draft } = this;
    try {
      return await workOut(engine, draft, report, () => {
        this.accepted = draft;
        this.objection = undefined;
        this.host.requestUpdate();
      });
    } catch (error) {
      if (error instanceof InputError && draft === this.draft) this.objection = error;
      throw error;
    }
  }

  private async review(engine: EngineClient): Promise<Menus> {
    const { draft } = this;
    const [catalogue, offers] = await Promise.all([engine.catalogue(), engine.offer(draft)]).catch(
      (error: unknown) => {
        if (error instanceof InputError && draft === this.draft && draft !== this.shown) this.refused(error);
        throw error;
      },
    );
    if (draft !== this.draft) return { catalogue, offers };
    this.shown = draft;
    if (this.needsMethod) this.fitMethod(withSuitedMethod(catalogue, draft, offers));
    return { catalogue, offers };
  }

  private fitMethod(fitted: Request): void {
    const { draft } = this;
    this.needsMethod = false;
    if (fitted === draft) return;
    this.edit({ request: fitted, gesture: "typed" });
    this.note = describeFit(draft, fitted);
  }
}
