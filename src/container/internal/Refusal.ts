import { IOException } from '../../lang/Exceptions.js';

/** The client sent what cannot be served. The message is ours alone, so it may be logged and shown. */
export class Refusal extends IOException {
  constructor(
    readonly status: number,
    message: string,
  ) {
    super(message);
  }
}
