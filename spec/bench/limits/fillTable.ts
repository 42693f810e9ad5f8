import { LogFactory } from 'vernal';
import { memory } from './memory.js';
import { TABLES } from './tableList.js';

LogFactory.setLevel('root', 'off');
const [, bound, make] = TABLES.find(([title]) => title === process.argv[2])!;
const add = make();
await add(0);
const before = (await memory()).live;
const sizes: number[] = [];
let micros = 0;
for (let round = 0; round < 3; round++) {
  const start = process.cpuUsage();
  for (let index = 1; index <= bound; index++) await add(round * bound + index);
  micros = process.cpuUsage(start).user / bound;
  sizes.push((await memory()).live - before);
}
// This keeps the table alive until it has been measured.
await add(0);
process.on('disconnect', () => process.exit()).send!({ sizes, micros });
