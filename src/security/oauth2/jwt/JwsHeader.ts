import { Assert } from '../../../lang/Assert.js';
import type { Consumer } from '../../../lang/Functions.js';
import { requireSync } from '../../../lang/internal/awaitables.js';
import { toMap } from '../../../lang/internal/collections.js';
import type { MapLike } from '../../../lang/MapLike.js';
import { required } from '../../web/internal/required.js';
import { type Claims, claimToUrl, sealClaims } from '../core/internal/claimValues.js';
import type { JwaAlgorithm } from '../jose/JwaAlgorithm.js';
import { JwsAlgorithm } from '../jose/jws/JwsAlgorithm.js';

/** The headers of a token that is yet to be signed. */
export class JwsHeader {
  readonly #headers: Claims;

  /** @internal */
  constructor(headers: Claims) {
    Assert.isInstanceOf(JwsAlgorithm, headers.get('alg'), 'The alg header must be a SignatureAlgorithm or a MacAlgorithm');
    this.#headers = sealClaims(headers);
  }

  static with(algorithm: JwsAlgorithm): JwsHeader.Builder {
    return new JwsHeader.Builder().algorithm(algorithm);
  }

  static from(header: JwsHeader): JwsHeader.Builder {
    const builder = new JwsHeader.Builder();
    for (const [name, value] of header.getHeaders()) builder.header(name, value);
    return builder;
  }

  getAlgorithm(): JwsAlgorithm {
    return this.#headers.get('alg') as JwsAlgorithm;
  }

  getJwkSetUrl(): URL | null {
    return this.getHeader('jku');
  }

  getJwk(): Map<string, unknown> | null {
    return this.getHeader('jwk');
  }

  getKeyId(): string | null {
    return this.getHeader('kid');
  }

  getX509Url(): URL | null {
    return this.getHeader('x5u');
  }

  getX509CertificateChain(): string[] | null {
    return this.getHeader('x5c');
  }

  getX509SHA256Thumbprint(): string | null {
    return this.getHeader('x5t#S256');
  }

  getType(): string | null {
    return this.getHeader('typ');
  }

  getContentType(): string | null {
    return this.getHeader('cty');
  }

  getCritical(): Set<string> | null {
    return this.getHeader('crit');
  }

  getHeaders(): ReadonlyMap<string, unknown> {
    return this.#headers;
  }

  getHeader<T = unknown>(name: string): T | null {
    return (this.#headers.get(name) ?? null) as T | null;
  }
}

export namespace JwsHeader {
  /** Gathers headers. */
  export class Builder {
    readonly #headers = new Map<string, unknown>();

    algorithm(algorithm: JwaAlgorithm): this {
      return this.header('alg', algorithm);
    }

    jwkSetUrl(jwkSetUrl: string): this {
      return this.header('jku', claimToUrl(jwkSetUrl));
    }

    jwk(jwk: MapLike<unknown>): this {
      return this.header('jwk', toMap(jwk));
    }

    keyId(keyId: string): this {
      return this.header('kid', keyId);
    }

    x509Url(x509Url: string): this {
      return this.header('x5u', claimToUrl(x509Url));
    }

    x509CertificateChain(x509CertificateChain: readonly string[]): this {
      return this.header('x5c', [...x509CertificateChain]);
    }

    x509SHA256Thumbprint(x509SHA256Thumbprint: string): this {
      return this.header('x5t#S256', x509SHA256Thumbprint);
    }

    type(type: string): this {
      return this.header('typ', type);
    }

    contentType(contentType: string): this {
      return this.header('cty', contentType);
    }

    /** Sets a header, and lists it in `crit`. */
    criticalHeader(name: string, value: unknown): this {
      const critical = new Set(this.getHeaders().get('crit') as Iterable<string> | undefined);
      return this.header(name, value).header('crit', critical.add(name));
    }

    header(name: string, value: unknown): this {
      Assert.hasText(name, 'A header needs a name');
      this.getHeaders().set(name, required(value, `value for the header "${name}"`));
      return this.getThis();
    }

    headers(consumer: Consumer<Map<string, unknown>>): this {
      requireSync(consumer(this.getHeaders()), this, 'headers');
      return this.getThis();
    }

    build(): JwsHeader {
      return new JwsHeader(this.getHeaders());
    }

    protected getHeaders(): Map<string, unknown> {
      return this.#headers;
    }

    protected getThis(): this {
      return this;
    }
  }
}
