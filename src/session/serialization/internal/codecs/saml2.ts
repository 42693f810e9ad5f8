import { Saml2Error } from '../../../../security/saml2/core/Saml2Error.js';
import type { AbstractSaml2AuthenticationRequest } from '../../../../security/saml2/provider/service/authentication/AbstractSaml2AuthenticationRequest.js';
import { DefaultSaml2AuthenticatedPrincipal } from '../../../../security/saml2/provider/service/authentication/DefaultSaml2AuthenticatedPrincipal.js';
import { Saml2AssertionAuthentication } from '../../../../security/saml2/provider/service/authentication/Saml2AssertionAuthentication.js';
import { Saml2Authentication } from '../../../../security/saml2/provider/service/authentication/Saml2Authentication.js';
import { Saml2AuthenticationException } from '../../../../security/saml2/provider/service/authentication/Saml2AuthenticationException.js';
import { Saml2PostAuthenticationRequest } from '../../../../security/saml2/provider/service/authentication/Saml2PostAuthenticationRequest.js';
import { Saml2RedirectAuthenticationRequest } from '../../../../security/saml2/provider/service/authentication/Saml2RedirectAuthenticationRequest.js';
import { Saml2ResponseAssertion } from '../../../../security/saml2/provider/service/authentication/Saml2ResponseAssertion.js';
import { type Codec, codec } from '../codec.js';
import { causeFrom, exceptionState } from './exceptions.js';
import { restoreToken, tokenState } from './security.js';

function requestFields(request: AbstractSaml2AuthenticationRequest): AbstractSaml2AuthenticationRequest.Fields {
  return {
    id: request.getId(),
    samlRequest: request.getSamlRequest(),
    relayState: request.getRelayState(),
    authenticationRequestUri: request.getAuthenticationRequestUri(),
    relyingPartyRegistrationId: request.getRelyingPartyRegistrationId(),
  };
}

export function saml2Codecs(): Codec[] {
  return [
    codec(
      Saml2Authentication,
      'Saml2Authentication',
      (token) => ({ ...tokenState(token), principal: token.getPrincipal(), response: token.getSaml2Response() }),
      (state, make) => restoreToken(make(state.principal, state.response, state.authorities), state),
    ),
    codec(
      Saml2AssertionAuthentication,
      'Saml2AssertionAuthentication',
      (token) => ({
        ...tokenState(token),
        principal: token.getPrincipal(),
        assertion: token.getCredentials(),
        registrationId: token.getRelyingPartyRegistrationId(),
      }),
      (state, make) => restoreToken(make(state.principal, state.assertion, state.authorities, state.registrationId), state),
    ),
    codec(
      Saml2ResponseAssertion,
      'Saml2ResponseAssertion',
      (assertion) => ({
        responseValue: assertion.getResponseValue(),
        nameId: assertion.getNameId(),
        sessionIndexes: assertion.getSessionIndexes(),
        attributes: assertion.getAttributes(),
      }),
      (state, make) => make(state),
    ),
    codec(
      DefaultSaml2AuthenticatedPrincipal,
      'DefaultSaml2AuthenticatedPrincipal',
      (user) => ({
        name: user.getName(),
        attributes: user.getAttributes(),
        sessionIndexes: user.getSessionIndexes(),
        registrationId: user.getRelyingPartyRegistrationId(),
      }),
      (state, make) => {
        const user = make(state.name, state.attributes, state.sessionIndexes);
        if (state.registrationId !== null) user.setRelyingPartyRegistrationId(state.registrationId);
        return user;
      },
    ),
    codec(Saml2PostAuthenticationRequest, 'Saml2PostAuthenticationRequest', requestFields, (state, make) => make(state)),
    codec(
      Saml2RedirectAuthenticationRequest,
      'Saml2RedirectAuthenticationRequest',
      (request) => ({ ...requestFields(request), sigAlg: request.getSigAlg(), signature: request.getSignature() }),
      (state, make) => make(state, state.sigAlg, state.signature),
    ),
    codec(
      Saml2AuthenticationException,
      'Saml2AuthenticationException',
      (failure) => ({
        ...exceptionState(failure),
        code: failure.getSaml2Error().getErrorCode(),
        description: failure.getSaml2Error().getDescription(),
      }),
      (state, make) => make(new Saml2Error(state.code, state.description), state.message, causeFrom(state)),
    ),
  ];
}
