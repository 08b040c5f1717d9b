export const oldBrowser =
  "Variate Lab needs WebAssembly with SIMD, which this browser lacks or this page forbids. " +
  "Any Chrome, Edge, Firefox or Safari from 2023 or later has it.";
