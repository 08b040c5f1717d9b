import { define } from "../../ui/define.js";
import { Workspace } from "../../ui/workspace.js";

@define("variate-lessons")
export class LessonsWorkspace extends Workspace<unknown> {
  protected override open(): void {}
}
