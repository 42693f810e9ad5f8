import { createRequire } from 'node:module';
import type { Worker } from 'node:worker_threads';
import { InternalAuthenticationServiceException } from '../../authentication/AuthenticationExceptions.js';

/** All that runs in the thread. It is text, since a bundle has no file for it. A failure gives null, as it would quote the message. */
const PROGRAM = `
import { createRequire } from 'node:module';
import { parentPort, workerData } from 'node:worker_threads';
const load = createRequire(workerData);
const { SAML } = load(workerData);
const { decryptXml, getVerifiedXml, parseDomFromString, xpath } = load('./xml.js');
const tasks = {
  async isSigned(xml, certificates) {
    return getVerifiedXml(xml, (await parseDomFromString(xml)).documentElement, certificates) !== null;
  },
  async decrypt(xml, key) {
    const found = xpath.selectElements(await parseDomFromString(xml), "/*/*[local-name()='EncryptedAssertion']");
    return decryptXml(found.join(''), key);
  },
  async verify(xml, options) {
    const { profile } = await new SAML(options).validatePostResponseAsync({ SAMLResponse: Buffer.from(xml).toString('base64') });
    return profile.getAssertionXml();
  },
};
parentPort.on('message', async ([task, xml, given]) => parentPort.postMessage(await tasks[task](xml, given).catch(() => null)));`;

/** What each task gives. */
interface Tasks {
  isSigned: boolean;
  decrypt: string;
  verify: string;
}

interface Job {
  readonly message: [keyof Tasks, string, unknown];
  readonly cost: number;
  readonly resolve: (answer: never) => void;
  readonly reject: (failure: Error) => void;
}

const HEAP_MEGABYTES = 256;
const IDLE_MILLIS = 60_000;

/**
 * Runs node-saml off the event loop: anybody can post a response, and checking one takes up to tenths of a second. The cheapest job
 * goes first and the dearest is turned away first, so that a flood of large responses keeps no ordinary one out.
 */
export class SamlThread {
  readonly #maxWaiting: number;
  readonly #jobMillis: number;
  /** By cost. */
  readonly #waiting: Job[] = [];
  #running: Job | null = null;
  #worker: Worker | null = null;
  #timer: NodeJS.Timeout | undefined;

  constructor(maxWaiting = 64, jobMillis = 20_000) {
    this.#maxWaiting = maxWaiting;
    this.#jobMillis = jobMillis;
  }

  /** Null if node-saml refuses the response. It rejects if the response could not be checked. */
  run<T extends keyof Tasks>(task: T, xml: string, given: unknown, cost: number): Promise<Tasks[T] | null> {
    return new Promise((resolve, reject) => {
      const place = this.#waiting.findIndex((job) => job.cost > cost);
      this.#waiting.splice(place < 0 ? this.#waiting.length : place, 0, { message: [task, xml, given], cost, resolve, reject });
      if (this.#waiting.length > this.#maxWaiting)
        this.#waiting.pop()?.reject(unchecked(`${this.#maxWaiting} others are waiting. Limit their rate at your proxy`));
      if (this.#running === null) this.#next();
    });
  }

  #next(): void {
    clearTimeout(this.#timer);
    const job = (this.#running = this.#waiting.shift() ?? null);
    if (job === null) {
      this.#timer = setTimeout(() => this.#stop(), IDLE_MILLIS).unref();
      return;
    }
    // This timer is also what keeps the process alive meanwhile.
    this.#timer = setTimeout(() => this.#fail(`it took more than ${this.#jobMillis} ms`), this.#jobMillis);
    try {
      (this.#worker ??= this.#start()).postMessage(job.message);
    } catch (failure) {
      this.#fail('no worker thread can be started', failure);
    }
  }

  #start(): Worker {
    const require = createRequire(import.meta.url);
    const threads = require('node:worker_threads') as { Worker: typeof Worker };
    const worker = new threads.Worker(new URL(`data:text/javascript,${encodeURIComponent(PROGRAM)}`), {
      workerData: require.resolve('@node-saml/node-saml'),
      execArgv: [],
      resourceLimits: { maxOldGenerationSizeMb: HEAP_MEGABYTES },
    });
    worker.on('message', (answer) => {
      if (worker !== this.#worker) return;
      this.#running?.resolve(answer as never);
      this.#next();
    });
    worker.on('error', (failure) => void (worker === this.#worker && this.#fail('its thread failed', failure)));
    worker.unref();
    return worker;
  }

  #fail(reason: string, cause?: unknown): void {
    this.#stop();
    this.#running?.reject(unchecked(reason, cause));
    this.#next();
  }

  #stop(): void {
    void this.#worker?.terminate();
    this.#worker = null;
  }
}

function unchecked(reason: string, cause?: unknown): Error {
  return new InternalAuthenticationServiceException(`A SAML response could not be checked: ${reason}`, cause);
}
