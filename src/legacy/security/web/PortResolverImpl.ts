import { Implements } from '../../../lang/Implements.js';
import { required } from '../../../security/web/internal/required.js';
import { serverPortOf } from '../../../security/web/internal/serverPortOf.js';
import type { PortMapper } from '../../../security/web/PortMapper.js';
import { PortMapperImpl } from '../../../security/web/PortMapperImpl.js';
import type { ServletRequest } from '../../../servlet/ServletRequest.js';
import { PortResolver } from './PortResolver.js';

/**
 * Gives the request's port, or its partner if it belongs to the other scheme.
 * @deprecated Use `PortMapper.getServerPort`.
 */
@Implements(PortResolver)
export class PortResolverImpl implements PortResolver {
  #portMapper: PortMapper = new PortMapperImpl();

  getServerPort(request: ServletRequest): number {
    return serverPortOf(this.#portMapper, request);
  }

  getPortMapper(): PortMapper {
    return this.#portMapper;
  }

  setPortMapper(portMapper: PortMapper): void {
    this.#portMapper = required(portMapper, 'PortMapper');
  }
}
