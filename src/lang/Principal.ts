import { Interface } from './internal/interfaces.js';

/** Someone, or something, with a name. */
@Interface({ methods: ['getName'] })
export abstract class Principal {
  abstract getName(): string;
}
