import { Interface } from '../../../lang/internal/interfaces.js';

/** The running server. Close the context to stop it. */
@Interface()
export abstract class WebServer {
  /** The port that it listens on, or -1. */
  abstract getPort(): number;
}
