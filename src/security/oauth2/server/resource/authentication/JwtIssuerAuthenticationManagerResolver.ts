import { Assert } from '../../../../../lang/Assert.js';
import type { Awaitable } from '../../../../../lang/Awaitable.js';
import { Implements } from '../../../../../lang/Implements.js';
import { flatten, setBounded } from '../../../../../lang/internal/collections.js';
import type { HttpServletRequest } from '../../../../../servlet/http/HttpServletRequest.js';
import { AuthenticationManager } from '../../../../authentication/AuthenticationManager.js';
import { AuthenticationManagerResolver } from '../../../../authentication/AuthenticationManagerResolver.js';
import { requireServerUrl } from '../../../core/internal/callServer.js';
import { claimsOfToken, splitToken } from '../../../jwt/internal/compactTokens.js';
import { JwtDecoders } from '../../../jwt/JwtDecoders.js';
import { InvalidBearerTokenException } from '../InvalidBearerTokenException.js';
import { BearerTokenAuthenticationToken } from './BearerTokenAuthenticationToken.js';
import { JwtAuthenticationProvider } from './JwtAuthenticationProvider.js';

type IssuerTest = (issuer: string) => Awaitable<boolean>;
type ManagerLookup = (issuer: string) => Awaitable<AuthenticationManager | null>;

const MAX_ISSUERS = 1000;

/** For several issuers: reads a JWT's `iss`, unverified, to pick the manager that verifies it. */
@Implements(AuthenticationManagerResolver)
export class JwtIssuerAuthenticationManagerResolver implements AuthenticationManagerResolver<HttpServletRequest> {
  readonly #manager: AuthenticationManager;

  /** The resolver gives null for an issuer that it does not trust. */
  constructor(issuerResolver: ManagerLookup | { resolve: ManagerLookup }) {
    const resolver = AuthenticationManagerResolver.of(issuerResolver as AuthenticationManagerResolver<string>);
    this.#manager = AuthenticationManager.of(async (attempt) => {
      Assert.isInstanceOf(BearerTokenAuthenticationToken, attempt);
      const manager = (await resolver.resolve(claimedIssuer(attempt.getToken()))) as AuthenticationManager | null | undefined;
      if (manager == null) throw new InvalidBearerTokenException('The token is from an issuer that this server does not trust');
      return manager.authenticate(attempt);
    });
  }

  /** Finds each issuer's keys by discovery. A test gets text that anybody can choose, and this server calls what it accepts. */
  static fromTrustedIssuers(
    ...trusted: [test: IssuerTest] | (string | Iterable<string>)[]
  ): JwtIssuerAuthenticationManagerResolver {
    const [first] = trusted;
    const isTrusted = typeof first === 'function' ? first : testForIssuers(flatten<string>(trusted as string[]));
    const managers = new Map<string, AuthenticationManager>();
    return new JwtIssuerAuthenticationManagerResolver(async (issuer) => {
      if ((await isTrusted(issuer)) !== true || !URL.canParse(issuer)) return null;
      const manager = managers.get(issuer) ?? managerOfIssuer(issuer);
      setBounded(managers, issuer, manager, MAX_ISSUERS);
      return manager;
    });
  }

  resolve(_request: HttpServletRequest): AuthenticationManager {
    return this.#manager;
  }
}

function testForIssuers(issuers: string[]): IssuerTest {
  Assert.notEmpty(issuers, 'Name at least one trusted issuer');
  for (const issuer of issuers) requireServerUrl(issuer, 'A trusted issuer');
  const known = new Set(issuers);
  return (issuer) => known.has(issuer);
}

function managerOfIssuer(issuer: string): AuthenticationManager {
  const provider = new JwtAuthenticationProvider(JwtDecoders.fromIssuerLocation(issuer));
  return AuthenticationManager.of((attempt) => provider.authenticate(attempt));
}

function claimedIssuer(token: string): string {
  let issuer: unknown;
  try {
    issuer = claimsOfToken(splitToken(token)).get('iss');
  } catch (failure) {
    throw new InvalidBearerTokenException((failure as Error).message, failure);
  }
  if (typeof issuer !== 'string') throw new InvalidBearerTokenException('The token has no iss claim');
  return issuer;
}
