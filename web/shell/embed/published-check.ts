// The published types are written by hand, for their comments. This has the compiler check them against the element.

import type { AnswerDetail } from "../../core/questions/question.js";
import type { InputErrorDetail, LabState, ResultDetail, StateChange, VariateLab } from "../element/index.js";
import type * as Published from "./published-types.js";

/** Optional fields are compared as required ones too, since a missing one would otherwise pass. */
type Same<A, B> = [A, B, Required<A>, Required<B>] extends [B, A, Required<B>, Required<A>] ? true : false;
type Options = Exclude<keyof Published.VariateLabElement, keyof HTMLElement>;

true satisfies Same<Pick<Published.VariateLabElement, Options>, Pick<VariateLab, Options>>;
true satisfies Same<Published.LabState, LabState>;
true satisfies Same<Published.ResultEvent["detail"], ResultDetail>;
true satisfies Same<Published.InputErrorEvent["detail"], InputErrorDetail>;
true satisfies Same<Published.StateChangeEvent["detail"], StateChange>;
true satisfies Same<Published.AnswerEvent["detail"], AnswerDetail>;
