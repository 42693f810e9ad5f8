import { fork } from 'node:child_process';
import { once } from 'node:events';
import { request } from 'node:http';
import { FORM } from '../../robustness/wire.ts';
import { FROM_SOURCE } from '../../support/processes.ts';

export const MIB = 1024 * 1024;

export const many = (count, each) => Array.from({ length: count }, (_, index) => each(index));

export function report(holds, line) {
  console.log(`${holds ? 'ok  ' : 'FAIL'}  ${line}`);
  if (!holds) process.exitCode = 1;
}

/** Sends a GET, or a form if there is a body. */
export function send(port, agent, { path, headers, body }) {
  const method = body ? 'POST' : 'GET';
  const options = { host: '127.0.0.1', port, agent, path, method, headers: { accept: 'text/html', ...FORM, ...headers } };
  return new Promise((resolve, reject) => {
    const answered = (response) => response.resume().on('end', () => resolve(response));
    request(options, answered).on('error', reject).end(body);
  });
}

export const cookieOf = ({ headers }) => headers['set-cookie']?.[0].split(';')[0];

function died() {
  console.log('FAIL  the process ended');
  process.exit(1);
}

/** A process with a small heap, started when it is first needed. Its end fails the run. */
export class Child {
  #process;
  #ready;

  constructor(heap, file, ...args) {
    Object.assign(this, { heap, file, args });
  }

  /** Its first message. */
  port() {
    const execArgv = [`--max-old-space-size=${this.heap}`, '--expose-gc', ...FROM_SOURCE];
    this.#process ??= fork(new URL(this.file, import.meta.url), this.args, { execArgv }).on('exit', died);
    return (this.#ready ??= once(this.#process, 'message').then(([first]) => first));
  }

  /** In MiB: heap and buffers after a collection, and the resident size. */
  async memory() {
    await this.port();
    this.#process.send('measure');
    return (await once(this.#process, 'message'))[0];
  }

  async stop() {
    if (this.#process?.off('exit', died).kill('SIGKILL')) await once(this.#process, 'exit');
  }
}
