// Registers <variate-lab>.

import { resizeFrames } from "./frame-sizes.js";

export type { LabState } from "../../core/state/job.js";
export type { InputErrorDetail, ResultDetail, StateChange } from "./lab-base.js";
export { VariateLab } from "./variate-lab.js";

resizeFrames();
