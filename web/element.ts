// Registers <variate-lab>.

export type { InputErrorDetail, ResultDetail, StateChange } from "./lab/lab-base.js";
export { VariateLab } from "./lab/variate-lab.js";
export type { LabState } from "./state/state.js";
