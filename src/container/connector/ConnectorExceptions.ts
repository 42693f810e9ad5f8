import { IOException, RuntimeException } from '../../lang/Exceptions.js';

/** The client went away before its request was read, or its response written. */
export class ClientAbortException extends IOException {}

/** Another process is listening on the port. */
export class PortInUseException extends RuntimeException {
  readonly #port: number;

  constructor(port: number, cause?: unknown) {
    super(`Port ${port} is already in use. Stop the process that holds it, or choose another with --server.port=NUMBER.`, cause);
    this.#port = port;
  }

  getPort(): number {
    return this.#port;
  }
}
