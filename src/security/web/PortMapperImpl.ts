import { Assert } from '../../lang/Assert.js';
import { Implements } from '../../lang/Implements.js';
import { toMap } from '../../lang/internal/collections.js';
import type { MapLike } from '../../lang/MapLike.js';
import type { ServletRequest } from '../../servlet/ServletRequest.js';
import { serverPortOf } from './internal/serverPortOf.js';
import { PortMapper } from './PortMapper.js';

/** A table of ports, which starts with 80 to 443 and 8080 to 8443. */
@Implements(PortMapper)
export class PortMapperImpl implements PortMapper {
  #mappings = new Map([
    [80, 443],
    [8080, 8443],
  ]);

  /** HTTPS ports by HTTP port. The map is live. */
  getTranslatedPortMappings(): Map<number, number> {
    return this.#mappings;
  }

  lookupHttpPort(httpsPort: number): number | null {
    for (const [http, https] of this.#mappings) if (https === httpsPort) return http;
    return null;
  }

  lookupHttpsPort(httpPort: number): number | null {
    return this.#mappings.get(httpPort) ?? null;
  }

  getServerPort(request: ServletRequest): number {
    return serverPortOf(this, request);
  }

  /** Replaces the table, given HTTPS ports by HTTP port. */
  setPortMappings(newMappings: MapLike<string | number>): void {
    Assert.notEmpty(newMappings, 'Map at least one HTTP port to an HTTPS port');
    this.#mappings = new Map(Array.from(toMap(newMappings), ([http, https]) => [toPort(http), toPort(https)]));
  }
}

function toPort(given: string | number): number {
  const port = /^\d+$/.test(String(given)) ? Number(given) : 0;
  Assert.isTrue(port >= 1 && port <= 65535, `A port is a number from 1 to 65535, but got "${given}"`);
  return port;
}
