import { Enum } from '../lang/Enum.js';

/** How a request came to the filters and servlet that now have it. ASYNC never occurs: write an `async` handler. */
export class DispatcherType extends Enum {
  static readonly FORWARD: DispatcherType = new DispatcherType('FORWARD');
  static readonly INCLUDE: DispatcherType = new DispatcherType('INCLUDE');
  static readonly REQUEST: DispatcherType = new DispatcherType('REQUEST');
  static readonly ASYNC: DispatcherType = new DispatcherType('ASYNC');
  static readonly ERROR: DispatcherType = new DispatcherType('ERROR');

  declare private readonly _brand: never;
}
