// Registers <variate-lab>.

export type { LabState } from "../../core/state/job.js";
export type { InputErrorDetail, ResultDetail, StateChange } from "./lab-base.js";
export { VariateLab } from "./variate-lab.js";
