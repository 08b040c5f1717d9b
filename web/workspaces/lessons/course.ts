import { control } from "./course/control.js";
import { convolution } from "./course/convolution.js";
import { earlyExercise } from "./course/early-exercise.js";
import { fourier } from "./course/fourier.js";
import { grids } from "./course/grids.js";
import { simulation } from "./course/simulation.js";
import { tree } from "./course/tree.js";
import { zigzag } from "./course/zigzag.js";
import type { Lesson } from "./lesson.js";

/** In the order in which they are read. */
export const course: readonly Lesson[] = [
  tree,
  zigzag,
  control,
  grids,
  simulation,
  earlyExercise,
  fourier,
  convolution,
];
