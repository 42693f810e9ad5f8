import type { Lambda } from '../../../lang/Functions.js';
import { adapt, Interface } from '../../../lang/internal/interfaces.js';
import type { ServletRequest } from '../../../servlet/ServletRequest.js';

/**
 * Tells which port a request came to.
 * @deprecated Use `PortMapper.getServerPort`.
 */
@Interface({ methods: ['getServerPort'] })
export abstract class PortResolver {
  abstract getServerPort(request: ServletRequest): number;

  /** Makes one from a function. */
  static of(implementation: Lambda<PortResolver, 'getServerPort'>): PortResolver {
    return adapt(PortResolver, 'getServerPort', implementation);
  }
}
