import { define } from "../../ui/define.js";
import { Workspace } from "../../ui/workspace.js";

@define("variate-position")
export class PositionWorkspace extends Workspace<unknown> {
  protected override open(): void {}
}
