import { Child, report } from './harness.mjs';
import { TABLES } from './tableList.ts';

/** Each is filled to three times its bound, in a process of its own. */
export async function tryTables(heap, wanted) {
  console.log('      MiB that it takes at its bound, and after twice and three times as many');
  for (const [title, bound, , leastHeap = 0] of TABLES.filter(wanted)) {
    const child = new Child(Math.max(heap, leastHeap), 'fillTable.ts', title);
    const { sizes, micros } = await child.port();
    await child.stop();
    const figures = `${sizes.map((size) => size.toFixed(1)).join(' ')}, in a heap of ${child.heap}; ${micros.toFixed(0)} µs each`;
    report(sizes[2] - sizes[1] < 1 + sizes[0] / 5, `${bound} ${title}: ${figures}`);
  }
}
