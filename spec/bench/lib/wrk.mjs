import { execFile } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { promisify } from 'node:util';
import { CORES, pinned, SCRATCH } from './processes.mjs';

const lua = JSON.stringify;
let scripts = 0;

/**
 * Loads a URL, and gives { rate, p99, requests } (a second, milliseconds, and in all). Any status but 200 fails the run.
 * `tokens` names a file of values that the header `carrier` takes in turn.
 * `trusted` leaves statuses to wrk's own count of errors, for a server faster than the Lua check.
 */
export async function measure(
  url,
  { method = 'GET', headers = {}, body, tokens, carrier, trusted },
  { seconds, connections = 64 },
) {
  const script = `${SCRATCH}/load-${process.pid}-${scripts++ % 4}.lua`;
  writeFileSync(
    script,
    `wrk.method = ${lua(method)}
${body ? `wrk.body = ${lua(body)}` : ''}
${Object.entries(headers)
  .map(([name, value]) => `wrk.headers[${lua(name)}] = ${lua(value)}`)
  .join('\n')}
local threads, requests, turn = {}, {}, 0
wrong = 0
function setup(thread) threads[1] = thread end
if ${Boolean(tokens)} then
  function init() for token in io.lines(${lua(tokens ?? '')}) do requests[#requests + 1] = wrk.format(nil, nil, { Host = wrk.headers.Host, [${lua(carrier ?? '')}] = token }) end end
  function request() turn = turn % #requests + 1 return requests[turn] end
end
if ${!trusted} then function response(status) if status ~= 200 then wrong = wrong + 1 end end end
function done(summary, latency)
  local e = summary.errors
  print("result", summary.requests / summary.duration * 1e6, latency:percentile(99) / 1000, threads[1]:get("wrong") + e.status + e.connect + e.read + e.write, summary.requests)
end
`,
  );
  const [program, ...words] = pinned(CORES.load, [
    'wrk',
    '-t1',
    `-c${connections}`,
    `-d${seconds}s`,
    '--timeout',
    '30s',
    '-s',
    script,
    url,
  ]);
  const { stdout } = await promisify(execFile)(program, words);
  const [rate, p99, failures, requests] = /^result\t(.*)$/m.exec(stdout)[1].split('\t').map(Number);
  if (failures > 0 || !(rate > 0)) throw new Error(`Not every request to ${url} was answered with 200:\n${stdout}`);
  return { rate, p99, requests };
}

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

/** The median, and how far from it the furthest value lies. */
export function withSpread(values, digits = 0) {
  const middle = median(values);
  const spread = Math.max(...values.map((value) => Math.abs(value - middle))) / middle;
  return `${middle.toLocaleString('en', { maximumFractionDigits: digits })} ±${Math.round(100 * spread)}%`;
}
