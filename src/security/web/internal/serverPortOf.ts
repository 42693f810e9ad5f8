import { lowerAscii } from '../../../lang/internal/ascii.js';
import type { ServletRequest } from '../../../servlet/ServletRequest.js';
import type { PortMapper } from '../PortMapper.js';

/** The shape of Security 5's PortResolver. */
export type PortResolving = Required<Pick<PortMapper, 'getServerPort'>>;

/** The default of `PortMapper.getServerPort`. */
export function serverPortOf(mapper: PortMapper, request: ServletRequest): number {
  const port = request.getServerPort();
  const scheme = lowerAscii(request.getScheme());
  if (scheme === 'http') return mapper.lookupHttpPort(port) ?? port;
  return scheme === 'https' ? (mapper.lookupHttpsPort(port) ?? port) : port;
}
