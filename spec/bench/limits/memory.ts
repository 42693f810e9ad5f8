import { setTimeout as sleep } from 'node:timers/promises';
import { getHeapStatistics } from 'node:v8';

/** In MiB. Buffers are freed a little after the collection that finds them dead. */
export async function memory() {
  for (let pass = 0; pass < 3; pass++) {
    globalThis.gc!();
    await sleep(20);
  }
  const { heapUsed, external, rss } = process.memoryUsage();
  return { live: (heapUsed + external) / 2 ** 20, rss: rss / 2 ** 20, limit: getHeapStatistics().heap_size_limit / 2 ** 20 };
}
