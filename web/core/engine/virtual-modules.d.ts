// What scripts/lib/bundle.js supplies.

declare module "virtual:worker-source" {
  /** worker.ts, bundled as one classic script. */
  const source: string;
  export default source;
}

declare module "virtual:engine-common" {
  /** The engine's module, with a trap in place of each function that common jobs do not run. */
  const packed: string;
  export default packed;
}

declare module "virtual:engine-rest" {
  /** The bodies of those functions. */
  const packed: string;
  export default packed;
}
