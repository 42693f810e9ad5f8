// Draws docs/performance.svg from the last run of run.mjs: node spec/bench/chart.mjs [results.json] [chart.svg]
import { readFileSync, writeFileSync } from 'node:fs';
import { median } from './lib/wrk.mjs';
import { SCRATCH } from './lib/processes.mjs';

const [source = `${SCRATCH}/results.json`, target = 'docs/performance.svg'] = process.argv.slice(2);
const results = JSON.parse(readFileSync(source, 'utf8'));

const NAMES = {
  vernal: 'Vernal',
  defaults: 'Vernal, default chain',
  spring: 'Spring Boot',
  fastify: 'Fastify',
  express: 'Express',
  bare: 'Bare uWebSockets.js',
};
const PANELS = [
  ['logged-in, requests/s', 'Logged-in page', 'requests/s, more is better'],
  ['bearer, requests/s', 'Bearer request', 'requests/s, more is better'],
  ['form, requests/s', 'Form post', 'requests/s, more is better'],
  ['redis, requests/s', 'Redis session', 'requests/s, more is better'],
  ['first answer, ms', 'First answer', 'ms, less is better'],
  ['logged-in memory, MiB', 'Memory under load', 'MiB, less is better'],
].filter(([key]) => Object.keys(results[key] ?? {}).length > 0);

const [MARGIN, PANEL_WIDTH, LABEL_WIDTH, BAR_WIDTH, LINE] = [20, 400, 136, 180, 22];
const PANEL_HEIGHT = 44 + LINE * Math.max(...PANELS.map(([key]) => Object.keys(results[key]).length));
const [WIDTH, HEIGHT] = [MARGIN + 2 * PANEL_WIDTH, MARGIN + PANEL_HEIGHT * Math.ceil(PANELS.length / 2)];

function panel([key, title, unit], index) {
  const values = Object.entries(results[key]).map(([name, rounds]) => [name, median(rounds)]);
  const most = Math.max(...values.map(([, value]) => value));
  const bars = values.map(([name, value], line) => {
    const [y, width] = [26 + line * LINE, Math.max(1, Math.round((BAR_WIDTH * value) / most))];
    return `<g${name === 'vernal' ? ' class="ours"' : ''}>
<text x="${LABEL_WIDTH - 8}" y="${y + 12}" text-anchor="end">${NAMES[name]}</text>
<rect x="${LABEL_WIDTH}" y="${y}" width="${width}" height="15" rx="2"/>
<text x="${LABEL_WIDTH + width + 6}" y="${y + 12}">${value.toLocaleString('en', { maximumSignificantDigits: 3 })}</text>
</g>`;
  });
  return `<g transform="translate(${MARGIN + (index % 2) * PANEL_WIDTH} ${MARGIN + (index >> 1) * PANEL_HEIGHT})">
<text y="12"><tspan font-size="14" font-weight="700">${title}</tspan> (${unit})</text>
${bars.join('\n')}
</g>`;
}

// It has a background of its own, since a page's theme need not be the system's.
writeFileSync(
  target,
  `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${HEIGHT}" viewBox="0 0 ${WIDTH} ${HEIGHT}" role="img">
<title>Vernal and its peers on one core: the medians of one run</title>
<style>
svg { font: 12px system-ui, sans-serif }
text { fill: #1f2328 } rect { fill: #8c959f } .ours rect { fill: #1a7f37 } .ours text { font-weight: 700 } .paper { fill: #fff }
@media (prefers-color-scheme: dark) { text { fill: #e6edf3 } rect { fill: #6e7681 } .ours rect { fill: #3fb950 } .paper { fill: #0d1117 } }
</style>
<rect class="paper" width="${WIDTH}" height="${HEIGHT}" rx="6"/>
${PANELS.map(panel).join('\n')}
</svg>
`,
);
