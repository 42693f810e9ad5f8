import { createHash } from 'node:crypto';
import type { Awaitable } from '../../../../../lang/Awaitable.js';
import type { Lambda } from '../../../../../lang/Functions.js';
import { andThen } from '../../../../../lang/internal/awaitables.js';
import { Saml2ParameterNames } from '../../../core/Saml2ParameterNames.js';
import type { AbstractSaml2AuthenticationRequest } from '../authentication/AbstractSaml2AuthenticationRequest.js';
import { Saml2RedirectAuthenticationRequest } from '../authentication/Saml2RedirectAuthenticationRequest.js';
import { Saml2AuthenticationRequestResolver } from './authentication/Saml2AuthenticationRequestResolver.js';
import { HttpSessionSaml2AuthenticationRequestRepository } from './HttpSessionSaml2AuthenticationRequestRepository.js';
import type { Saml2AuthenticationRequestRepository } from './Saml2AuthenticationRequestRepository.js';
import { markup } from '../../../../web/authentication/ui/internal/markup.js';
import { ChainPosition } from '../../../../web/internal/ChainPosition.js';
import { required } from '../../../../web/internal/required.js';
import type { FilterChain } from '../../../../../servlet/FilterChain.js';
import type { HttpServletRequest } from '../../../../../servlet/http/HttpServletRequest.js';
import type { HttpServletResponse } from '../../../../../servlet/http/HttpServletResponse.js';
import { OncePerRequestFilter } from '../../../../../web/filter/OncePerRequestFilter.js';

const SUBMIT = 'document.forms[0].submit();';

/** Sends the browser to the identity provider with an AuthnRequest: by a redirect, or by a form that submits itself. */
@ChainPosition('Saml2WebSsoAuthenticationRequestFilter')
export class Saml2WebSsoAuthenticationRequestFilter extends OncePerRequestFilter {
  readonly #resolver: Saml2AuthenticationRequestResolver;
  #requests: Saml2AuthenticationRequestRepository = new HttpSessionSaml2AuthenticationRequestRepository();

  constructor(authenticationRequestResolver: Lambda<Saml2AuthenticationRequestResolver, 'resolve'>) {
    super();
    this.#resolver = Saml2AuthenticationRequestResolver.of(authenticationRequestResolver);
  }

  setAuthenticationRequestRepository(repository: Saml2AuthenticationRequestRepository): void {
    this.#requests = required(repository, 'Saml2AuthenticationRequestRepository');
  }

  protected doFilterInternal(request: HttpServletRequest, response: HttpServletResponse, chain: FilterChain): Awaitable<void> {
    return andThen(this.#resolver.resolve(request), (message) =>
      message ? this.#send(message, request, response) : chain.doFilter(request, response),
    );
  }

  async #send(
    message: AbstractSaml2AuthenticationRequest,
    request: HttpServletRequest,
    response: HttpServletResponse,
  ): Promise<void> {
    await this.#requests.saveAuthenticationRequest(message, request, response);
    const redirect = message instanceof Saml2RedirectAuthenticationRequest ? message : null;
    // A signature covers the parameters in this order, as URLSearchParams encodes them.
    const parameters = [
      [Saml2ParameterNames.SAML_REQUEST, message.getSamlRequest()],
      [Saml2ParameterNames.RELAY_STATE, message.getRelayState()],
      [Saml2ParameterNames.SIG_ALG, redirect?.getSigAlg()],
      [Saml2ParameterNames.SIGNATURE, redirect?.getSignature()],
    ].filter((pair): pair is [string, string] => Boolean(pair[1]));
    const uri = message.getAuthenticationRequestUri();
    if (!redirect) return sendForm(response, uri, parameters);
    const url = new URL(uri);
    url.search += (url.search ? '&' : '') + new URLSearchParams(parameters).toString();
    response.sendRedirect(url.href);
  }
}

/** The page loads nothing, not even an icon: another request could start a login that replaces this one. */
function sendForm(response: HttpServletResponse, action: string, fields: readonly [string, string][]): void {
  const { text } = markup`<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="script-src 'sha256-${createHash('sha256').update(SUBMIT).digest('base64')}'">
<title>Signing in</title>
<link rel="icon" href="data:,">
</head>
<body>
<form method="post" action="${action}">
${fields.map(([name, value]) => markup`<input type="hidden" name="${name}" value="${value}">`)}
<button type="submit">Continue to sign in</button>
</form>
<script>${SUBMIT}</script>
</body>
</html>
`;
  response.setContentType('text/html;charset=UTF-8');
  response.getWriter().write(text);
}
