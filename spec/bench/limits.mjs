// Tries each limit, flood and table against a small heap. After `npm run build`: node spec/bench/limits.mjs [heap MiB] [REGEX]
// The expression picks trials by "connector: title", or "table: title". Servers are child processes on loopback.
// Exits with 1 unless each refusal is the documented one, and memory levels off.
import '../support/register.mjs';

const { Child } = await import('./limits/harness.mjs');
const { tryRequests } = await import('./limits/requests.mjs');
const { tryCrowds } = await import('./limits/crowds.mjs');
const { tryFloods } = await import('./limits/floods.mjs');
const { tryTables } = await import('./limits/tables.mjs');

const heap = Number(process.argv[2] ?? 160);
const wantedOf = (group) => (trial) => new RegExp(process.argv[3] ?? '').test(`${group}: ${trial[0]}`);

for (const connector of ['uws', 'node']) {
  console.log(`\n${connector}, with --max-old-space-size=${heap}`);
  for (const trials of [tryRequests, tryCrowds]) {
    const server = new Child(heap, 'server.ts', connector);
    await trials(server, wantedOf(connector));
    await server.stop();
  }
  await tryFloods(heap, connector, wantedOf(connector));
}
console.log('\ntables, filled through their own methods');
await tryTables(heap, wantedOf('table'));
