import type { ApplicationContext } from '../../../../../../../../../context/ApplicationContext.js';
import { Assert } from '../../../../../../../../../lang/Assert.js';
import type { Lambda, Supplier } from '../../../../../../../../../lang/Functions.js';
import { AuthenticationManager } from '../../../../../../../../authentication/AuthenticationManager.js';
import type { AuthenticationProvider } from '../../../../../../../../authentication/AuthenticationProvider.js';
import { JwtDecoder } from '../../../../../../../../oauth2/jwt/JwtDecoder.js';
import { NimbusJwtDecoder } from '../../../../../../../../oauth2/jwt/NimbusJwtDecoder.js';
import type { LoginConverter } from '../../../../../../../../oauth2/server/resource/authentication/internal/jwtConverters.js';
import { JwtAuthenticationConverter } from '../../../../../../../../oauth2/server/resource/authentication/JwtAuthenticationConverter.js';
import { JwtAuthenticationProvider } from '../../../../../../../../oauth2/server/resource/authentication/JwtAuthenticationProvider.js';
import { OpaqueTokenAuthenticationProvider } from '../../../../../../../../oauth2/server/resource/authentication/OpaqueTokenAuthenticationProvider.js';
import { OpaqueTokenAuthenticationConverter } from '../../../../../../../../oauth2/server/resource/introspection/OpaqueTokenAuthenticationConverter.js';
import { OpaqueTokenIntrospector } from '../../../../../../../../oauth2/server/resource/introspection/OpaqueTokenIntrospector.js';
import { SpringOpaqueTokenIntrospector } from '../../../../../../../../oauth2/server/resource/introspection/SpringOpaqueTokenIntrospector.js';
import { optionalBean } from '../../../../../../../internal/beans.js';

/** What the two kinds of token have in common: a provider, or a manager in its place. */
export abstract class TokenKindConfigurer {
  #manager: AuthenticationManager | null = null;

  /** Checks the tokens, in place of the provider that would be built. */
  authenticationManager(manager: Lambda<AuthenticationManager, 'authenticate'>): this {
    this.#manager = AuthenticationManager.of(manager);
    return this;
  }

  /** @internal */
  ownManager(): AuthenticationManager | null {
    return this.#manager;
  }
}

export class JwtSettings<S> extends TokenKindConfigurer {
  readonly #server: S;
  #decoder: Lambda<JwtDecoder, 'decode'> | null = null;
  #converter: Lambda<LoginConverter, 'convert'> | null = null;

  /** @internal */
  constructor(server: S) {
    super();
    this.#server = server;
  }

  /** By default, the JwtDecoder bean. */
  decoder(decoder: Lambda<JwtDecoder, 'decode'>): this {
    this.#decoder = decoder;
    return this;
  }

  jwkSetUri(uri: string): this {
    return this.decoder(NimbusJwtDecoder.withJwkSetUri(uri).build());
  }

  /** By default, the JwtAuthenticationConverter bean, or else a new one. */
  jwtAuthenticationConverter(converter: Lambda<LoginConverter, 'convert'>): this {
    this.#converter = converter;
    return this;
  }

  /** Back to the resource server, for Spring Security 5's style of chaining. */
  and(): S {
    return this.#server;
  }

  /** @internal What only the provider reads. */
  providerSettings(): Record<string, unknown> {
    return { decoder: this.#decoder, jwtAuthenticationConverter: this.#converter };
  }

  /** @internal */
  provider(context: ApplicationContext | null): AuthenticationProvider {
    const decoder = this.#decoder ?? optionalBean(context, JwtDecoder);
    Assert.state(
      decoder !== null,
      'jwt() has no decoder. Declare a JwtDecoder bean, call decoder() or jwkSetUri(), or set spring.security.oauth2.resourceserver.jwt.issuer-uri.',
    );
    const provider = new JwtAuthenticationProvider(decoder);
    const converter = this.#converter ?? optionalBean(context, JwtAuthenticationConverter);
    if (converter) provider.setJwtAuthenticationConverter(converter);
    return provider;
  }
}

export class OpaqueTokenSettings extends TokenKindConfigurer {
  #uri: string | null = null;
  #client: [id: string, secret: string] | null = null;
  #introspector: Supplier<Lambda<OpaqueTokenIntrospector, 'introspect'>> | null = null;
  #converter: Lambda<OpaqueTokenAuthenticationConverter, 'convert'> | null = null;

  introspectionUri(uri: string): this {
    this.#uri = uri;
    this.#introspector = () => this.#remote();
    return this;
  }

  introspectionClientCredentials(clientId: string, clientSecret: string): this {
    this.#client = [clientId, clientSecret];
    this.#introspector = () => this.#remote();
    return this;
  }

  /** By default, the OpaqueTokenIntrospector bean. */
  introspector(introspector: Lambda<OpaqueTokenIntrospector, 'introspect'>): this {
    this.#introspector = () => introspector;
    return this;
  }

  /** By default, the OpaqueTokenAuthenticationConverter bean, if there is one. */
  authenticationConverter(converter: Lambda<OpaqueTokenAuthenticationConverter, 'convert'>): this {
    this.#converter = converter;
    return this;
  }

  /** @internal What only the provider reads. */
  providerSettings(): Record<string, unknown> {
    return { introspector: this.#introspector, authenticationConverter: this.#converter };
  }

  /** @internal */
  provider(context: ApplicationContext | null): AuthenticationProvider {
    const introspector = this.#introspector?.() ?? optionalBean(context, OpaqueTokenIntrospector);
    Assert.state(
      introspector !== null,
      'opaqueToken() has no introspector. Declare an OpaqueTokenIntrospector bean, call introspector(), or set spring.security.oauth2.resourceserver.opaquetoken.introspection-uri.',
    );
    const provider = new OpaqueTokenAuthenticationProvider(introspector);
    const converter = this.#converter ?? optionalBean(context, OpaqueTokenAuthenticationConverter);
    if (converter) provider.setAuthenticationConverter(converter);
    return provider;
  }

  #remote(): OpaqueTokenIntrospector {
    Assert.state(
      this.#uri !== null && this.#client !== null,
      'opaqueToken() needs both introspectionUri() and introspectionClientCredentials()',
    );
    return new SpringOpaqueTokenIntrospector(this.#uri, ...this.#client);
  }
}
