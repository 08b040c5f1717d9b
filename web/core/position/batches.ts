import { type EngineClient, inLanes } from "../engine/client.js";

/** A batch this long, in milliseconds, keeps a picture moving and Stop quick. */
const batchMilliseconds = 60;

/** Does `work` on the items in order, in batches that grow while they are quick. */
export async function inBatches<Item>(
  engine: EngineClient,
  items: readonly Item[],
  work: (batch: readonly Item[], first: number) => Promise<void>,
): Promise<void> {
  let taken = 0;
  await inLanes(engine, Array.from({ length: engine.lanes }), async () => {
    for (let size = 2; taken < items.length; ) {
      const [first, started] = [taken, performance.now()];
      taken += size;
      await work(items.slice(first, taken), first);
      const room = batchMilliseconds / (performance.now() - started);
      size = Math.ceil(size * Math.min(room, 4));
    }
  });
}
