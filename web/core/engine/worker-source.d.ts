declare module "virtual:worker-source" {
  /** worker.ts, bundled as one classic script. See scripts/lib/site.js. */
  const source: string;
  export default source;
}
