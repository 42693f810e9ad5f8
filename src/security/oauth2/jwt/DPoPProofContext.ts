import { Assert } from '../../../lang/Assert.js';
import type { OAuth2Token } from '../core/OAuth2Token.js';

interface ProofParts {
  proof: string;
  method: string;
  targetUri: string;
  accessToken: OAuth2Token | null;
}

/** A DPoP proof (RFC 9449), and the request and token that it must be for. */
export class DPoPProofContext {
  readonly #parts: ProofParts;

  private constructor(parts: ProofParts) {
    Assert.hasText(parts.proof, 'A DPoP proof must not be empty');
    Assert.isTrue(
      /^(GET|HEAD|POST|PUT|PATCH|DELETE|OPTIONS|TRACE)$/.test(parts.method),
      'A DPoP context needs an HTTP method, in capitals',
    );
    Assert.isTrue(
      URL.canParse(parts.targetUri) && !/[?#]/.test(parts.targetUri),
      'A DPoP context needs an absolute target URI, with no query or fragment',
    );
    this.#parts = parts;
  }

  static withDPoPProof(dPoPProof: string): DPoPProofContext.Builder {
    return new DPoPProofContext.Builder((parts) => new DPoPProofContext({ ...parts, proof: dPoPProof }));
  }

  getDPoPProof(): string {
    return this.#parts.proof;
  }

  getMethod(): string {
    return this.#parts.method;
  }

  getTargetUri(): string {
    return this.#parts.targetUri;
  }

  getAccessToken<T extends OAuth2Token = OAuth2Token>(): T | null {
    return this.#parts.accessToken as T | null;
  }
}

export namespace DPoPProofContext {
  /** Needs the method and the target URI. */
  export class Builder {
    readonly #create: (parts: Omit<ProofParts, 'proof'>) => DPoPProofContext;
    readonly #parts: Omit<ProofParts, 'proof'> = { method: '', targetUri: '', accessToken: null };

    /** @internal */
    constructor(create: (parts: Omit<ProofParts, 'proof'>) => DPoPProofContext) {
      this.#create = create;
    }

    method(method: string): this {
      this.#parts.method = method;
      return this;
    }

    targetUri(targetUri: string): this {
      this.#parts.targetUri = targetUri;
      return this;
    }

    /** The token must also be a ClaimAccessor, whose `cnf.jkt` names the proof's key. */
    accessToken(accessToken: OAuth2Token): this {
      this.#parts.accessToken = accessToken;
      return this;
    }

    build(): DPoPProofContext {
      return this.#create(this.#parts);
    }
  }
}
