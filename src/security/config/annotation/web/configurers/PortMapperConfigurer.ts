import { PortMapper } from '../../../../web/PortMapper.js';
import { PortMapperImpl } from '../../../../web/PortMapperImpl.js';
import type { HttpSecurity } from '../builders/HttpSecurity.js';
import type { HttpSecurityBuilder } from '../HttpSecurityBuilder.js';
import { AbstractHttpConfigurer } from './AbstractHttpConfigurer.js';

/** Pairs HTTP ports with HTTPS ports, for redirects between them. Any pair given replaces the default 80/443 and 8080/8443. */
export class PortMapperConfigurer<H extends HttpSecurityBuilder = HttpSecurity> extends AbstractHttpConfigurer<
  PortMapperConfigurer<H>,
  H
> {
  readonly #httpsPorts = new Map<string, string>();
  #portMapper: PortMapper | null = null;

  portMapper(portMapper: PortMapper): this {
    this.#portMapper = portMapper;
    return this;
  }

  http(httpPort: number): PortMapperConfigurer.HttpPortMapping<H> {
    return new PortMapperConfigurer.HttpPortMapping((httpsPort) => {
      this.#httpsPorts.set(String(httpPort), String(httpsPort));
      return this;
    });
  }

  override init(http: H): void {
    http.setSharedObject(PortMapper, this.#portMapper ?? this.#createMapper());
  }

  #createMapper(): PortMapper {
    const mapper = new PortMapperImpl();
    mapper.setPortMappings(this.#httpsPorts);
    return mapper;
  }
}

export namespace PortMapperConfigurer {
  /** An HTTP port that awaits its HTTPS port. */
  export class HttpPortMapping<H extends HttpSecurityBuilder = HttpSecurity> {
    readonly #finish: (httpsPort: number) => PortMapperConfigurer<H>;

    /** @internal */
    constructor(finish: (httpsPort: number) => PortMapperConfigurer<H>) {
      this.#finish = finish;
    }

    mapsTo(httpsPort: number): PortMapperConfigurer<H> {
      return this.#finish(httpsPort);
    }
  }
}
