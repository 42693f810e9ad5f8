import { Interface } from '../../lang/internal/interfaces.js';
import type { ServletRequest } from '../../servlet/ServletRequest.js';

/** Pairs HTTP ports with HTTPS ports. */
@Interface({ methods: ['lookupHttpPort', 'lookupHttpsPort'], byShape: true })
export abstract class PortMapper {
  abstract lookupHttpPort(httpsPort: number): number | null;
  abstract lookupHttpsPort(httpPort: number): number | null;
  /** The request's port. By default, one that belongs to the other scheme is replaced by its partner. */
  getServerPort?(request: ServletRequest): number;
}
