import { Converter } from '../../../context/core/convert/converter/Converter.js';
import { AuthenticationManagerResolver } from '../../../security/authentication/AuthenticationManagerResolver.js';
import { JwtDecoder } from '../../../security/oauth2/jwt/JwtDecoder.js';
import { OpaqueTokenAuthenticationConverter } from '../../../security/oauth2/server/resource/introspection/OpaqueTokenAuthenticationConverter.js';
import { OpaqueTokenIntrospector } from '../../../security/oauth2/server/resource/introspection/OpaqueTokenIntrospector.js';
import { BearerTokenResolver } from '../../../security/oauth2/server/resource/web/BearerTokenResolver.js';
import { AuthenticationEntryPoint } from '../../../security/web/AuthenticationEntryPoint.js';
import { AuthenticationConverter } from '../../../security/web/authentication/AuthenticationConverter.js';
import type { HttpElement } from './HttpElement.js';

/** It brings its own entry point, and its own answer to a denial. */
export function configureResourceServer({ element: owner, http, references }: HttpElement): void {
  const element = owner.child('oauth2-resource-server');
  if (!element) return;
  const [jwt, opaque] = [element.child('jwt'), element.child('opaque-token')];
  if ([jwt, opaque, element.get('authentication-manager-resolver-ref')].filter(Boolean).length !== 1)
    throw element.fault(
      '<oauth2-resource-server> needs exactly one of <jwt>, <opaque-token> and "authentication-manager-resolver-ref".',
    );
  element.exclusive('bearer-token-resolver-ref', 'authentication-converter-ref');
  jwt?.exclusive('jwk-set-uri', 'decoder-ref');
  opaque?.exclusive('introspection-uri', 'introspector-ref');
  http.oauth2ResourceServer((server) => {
    references.with(element, 'authentication-manager-resolver-ref', AuthenticationManagerResolver, (given) =>
      server.authenticationManagerResolver(given),
    );
    references.with(element, 'bearer-token-resolver-ref', BearerTokenResolver, (given) => server.bearerTokenResolver(given));
    references.with(element, 'authentication-converter-ref', AuthenticationConverter, (given) =>
      server.authenticationConverter(given),
    );
    references.with(element, 'entry-point-ref', AuthenticationEntryPoint, (given) => server.authenticationEntryPoint(given));
    if (jwt) {
      server.jwt((tokens) => {
        if (!jwt.get('decoder-ref')) jwt.blame(() => tokens.jwkSetUri(jwt.require('jwk-set-uri')));
        references.with(jwt, 'decoder-ref', JwtDecoder, (given) => tokens.decoder(given));
        references.with(jwt, 'jwt-authentication-converter-ref', Converter, (given) =>
          tokens.jwtAuthenticationConverter(given as never),
        );
      });
    }
    if (opaque) {
      server.opaqueToken((tokens) => {
        if (!opaque.get('introspector-ref')) {
          opaque.blame(() => tokens.introspectionUri(opaque.require('introspection-uri')));
          tokens.introspectionClientCredentials(opaque.require('client-id'), opaque.require('client-secret'));
        }
        references.with(opaque, 'introspector-ref', OpaqueTokenIntrospector, (given) => tokens.introspector(given));
        references.with(opaque, 'authentication-converter-ref', OpaqueTokenAuthenticationConverter, (given) =>
          tokens.authenticationConverter(given),
        );
      });
    }
  });
}
