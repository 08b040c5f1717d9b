import { define } from "../../ui/define.js";
import { Workspace } from "../../ui/workspace.js";

@define("variate-market")
export class MarketWorkspace extends Workspace<unknown> {
  protected override open(): void {}
}
