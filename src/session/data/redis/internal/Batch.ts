import { setImmediate } from 'node:timers';

/** Redis serves nobody else while a script runs. */
const MAX_SIZE = 128;

interface Call<Q, A> {
  readonly question: Q;
  readonly resolve: (answer: A) => void;
  readonly reject: (failure: unknown) => void;
}

/** Asks the questions of one turn of the event loop in one command, since a profile shows the driver's cost to be for each command. */
export class Batch<Q, A> {
  readonly #send: (questions: Q[]) => Promise<A[]>;
  readonly #isAlone: () => boolean;
  #calls: Call<Q, A>[] = [];

  /** `send` gives an answer for each question, in order. Where `isAlone`, it gets one at a time. */
  constructor(send: (questions: Q[]) => Promise<A[]>, isAlone: () => boolean) {
    this.#send = send;
    this.#isAlone = isAlone;
  }

  ask(question: Q): Promise<A> {
    if (this.#isAlone()) return this.#send([question]).then((answers) => answers[0] as A);
    return new Promise((resolve, reject) => {
      const size = this.#calls.push({ question, resolve, reject });
      if (size === 1) setImmediate(() => void this.flush());
      else if (size === MAX_SIZE) void this.flush();
    });
  }

  /** Never rejects. */
  async flush(): Promise<void> {
    const calls = this.#calls;
    if (calls.length === 0) return;
    this.#calls = [];
    try {
      const answers = await this.#send(calls.map((call) => call.question));
      calls.forEach((call, index) => call.resolve(answers[index] as A));
    } catch (failure) {
      for (const call of calls) call.reject(failure);
    }
  }
}
