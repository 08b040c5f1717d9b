// Registers <variate-lab>.

export type { LabState } from "../../core/state/state.js";
export type { InputErrorDetail, ResultDetail, StateChange } from "./lab-base.js";
export { VariateLab } from "./variate-lab.js";
