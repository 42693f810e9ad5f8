// Each limit on one request, from both sides where that is cheap.
import { connect } from 'node:net';
import { exchange, FORM, JSON_BODY, message, MULTIPART, multipart } from '../../robustness/wire.ts';
import { many, MIB, report } from './harness.mjs';

const chunked = (line, headers, body) =>
  `${message(line, { ...headers, 'Transfer-Encoding': 'chunked' })}${body.length.toString(16)}\r\n${body}\r\n0\r\n\r\n`;
const inBytes = (line, headers, start, spaces) =>
  `${message(line, { ...headers, 'Transfer-Encoding': 'chunked' })}2\r\n${start}\r\n${'1\r\n \r\n'.repeat(spaces)}0\r\n\r\n`;
const file = (bytes) => ['name="f"; filename="f"', 'x'.repeat(bytes)];
const parts = (...each) => message('POST /open/parts', MULTIPART, multipart(...each));

/** What is tried, the status that it must get, and the request. */
const LIMITS = [
  ['a request line of 20 KiB', 431, () => message(`GET /open/${'x'.repeat(20_480)}`)],
  ['a header of 20 KiB', 431, () => message('GET /open/echo', { 'X-Note': 'x'.repeat(20_480) })],
  ['1,000 parameters', 200, () => message('POST /open/echo', FORM, 'a=1&'.repeat(1000))],
  ['1,001 parameters', 400, () => message('POST /open/echo', FORM, 'a=1&'.repeat(1001))],
  ['a form of 2 MiB', 200, () => message('POST /open/echo', FORM, 'a='.padEnd(2 * MIB, 'x'))],
  ['a form of a byte more', 413, () => message('POST /open/echo', FORM, 'a='.padEnd(2 * MIB + 1, 'x'))],
  ['a form that declares 1 TiB', 413, () => message('POST /open/echo', { ...FORM, 'Content-Length': 2 ** 40 })],
  ['a chunked form of 64 MiB', 413, () => chunked('POST /open/echo', FORM, 'a='.padEnd(64 * MIB, 'x'))],
  ['a PUT form of 3 MiB', 413, () => message('PUT /open/echo', FORM, 'a='.padEnd(3 * MIB, 'x'))],
  ['JSON of 9 MiB', 200, () => message('POST /open/json', JSON_BODY, `{"other":"${'x'.repeat(9 * MIB)}"}`)],
  ['JSON that declares 1 TiB', 413, () => message('POST /open/json', { ...JSON_BODY, 'Content-Length': 2 ** 40 })],
  ['chunked JSON of 64 MiB', 413, () => chunked('POST /open/json', JSON_BODY, ' '.repeat(64 * MIB))],
  ['JSON 501 levels deep', 400, () => message('POST /open/json', JSON_BODY, `{"a":${'['.repeat(500)}${']'.repeat(500)}}`)],
  ['JSON a million levels deep', 400, () => message('POST /open/json', JSON_BODY, '['.repeat(1e6))],
  ['50 parts', 200, () => parts(...many(50, () => file(1)))],
  ['51 parts', 413, () => parts(...many(51, () => file(1)))],
  ['20,000 parts', 413, () => parts(...many(20_000, () => file(1)))],
  ['9 KiB of headers in a part', 413, () => parts([`name="${'x'.repeat(9216)}"`, ''])],
  ['a file of 1 MiB', 200, () => parts(file(MIB))],
  ['a file of a byte more', 413, () => parts(file(MIB + 1))],
  ['a chunked upload of 11 MiB', 413, () => chunked('POST /open/parts', MULTIPART, multipart(...many(11, () => file(MIB))))],
  ['101 ranges', 416, () => message('GET /open.txt', { Range: `bytes=${many(101, () => '0-0')}` })],
  ['51 accepted types', 406, () => message('GET /open/echo', { Accept: many(51, (index) => `a/b${index}`).join() })],
  // On a busy machine, two million chunks can outlast the time for a form.
  ['a form of 2 MiB in chunks of one byte', [200, 408], () => inBytes('POST /open/echo', FORM, 'a=', 2 * MIB - 2)],
  ['JSON of 2 MiB in chunks of one byte', 200, () => inBytes('POST /open/json', JSON_BODY, '{}', 2 * MIB)],
  ['a handler that never answers', 503, () => message('GET /open/never')],
  ['a bare CR in a header', [0, 400], () => message('GET /open/echo', { Note: 'x\ry' })],
  ['a body that stops coming', 408, () => `${message('POST /open/echo', { ...FORM, 'Content-Length': 9 })}a=`],
];

/** Never pauses for as long as the wait for more, so only the time for the whole can end it. */
function trickle(port, headers) {
  return new Promise((resolve) => {
    const socket = connect(port, '127.0.0.1').setEncoding('latin1');
    const timer = setInterval(() => socket.write('x'.repeat(8192)), 200);
    socket.on('error', () => undefined).on('data', (text) => resolve(Number(text.split(' ')[1])) ?? socket.destroy());
    socket.on('close', () => resolve(0) ?? clearInterval(timer));
    socket.write(message('POST /open/parts', { ...headers, 'Content-Length': 2 * MIB }));
  });
}

export async function tryRequests(server, wanted) {
  const since = (start) => `in ${Math.round(performance.now() - start)} ms`;
  for (const [title, expected, text] of LIMITS.filter(wanted)) {
    const [port, bytes] = [await server.port(), text()];
    const start = performance.now();
    const { status, stalled } = await exchange(port, bytes, { patience: 120_000 });
    // A refusal closes the connection, and a client that is still sending may see only that.
    const cutOff = status === 0 && expected === 413 && bytes.length > MIB;
    report(!stalled && ([expected].flat().includes(status) || cutOff), `${title}: ${status || 'closed'} ${since(start)}`);
  }
  const slow = [
    ['a form that trickles', FORM],
    ['an upload that trickles', MULTIPART],
  ];
  for (const [title, headers] of slow.filter(wanted)) {
    const start = performance.now();
    const status = await trickle(await server.port(), headers);
    report(status === 408, `${title}: ${status || 'closed'} ${since(start)}`);
  }
}
