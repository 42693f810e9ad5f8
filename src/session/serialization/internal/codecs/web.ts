import { PreAuthenticatedGrantedAuthoritiesWebAuthenticationDetails } from '../../../../security/web/authentication/preauth/PreAuthenticatedGrantedAuthoritiesWebAuthenticationDetails.js';
import { WebAuthenticationDetails } from '../../../../security/web/authentication/WebAuthenticationDetails.js';
import { DefaultCsrfToken } from '../../../../security/web/csrf/DefaultCsrfToken.js';
import { DefaultSavedRequest } from '../../../../security/web/savedrequest/DefaultSavedRequest.js';
import { SavedFields } from '../../../../security/web/savedrequest/internal/SavedFields.js';
import { SavedCookie } from '../../../../security/web/savedrequest/SavedCookie.js';
import type { SavedRequest } from '../../../../security/web/savedrequest/SavedRequest.js';
import { SimpleSavedRequest } from '../../../../security/web/savedrequest/SimpleSavedRequest.js';
import { Cookie } from '../../../../servlet/http/Cookie.js';
import { type Codec, codec } from '../codec.js';

function detailsState(details: WebAuthenticationDetails): { remoteAddress: string | null; sessionId: string | null } {
  return { remoteAddress: details.getRemoteAddress(), sessionId: details.getSessionId() };
}

function requestState(saved: SavedRequest): Pick<SavedFields, 'method' | 'locales' | 'headers' | 'parameters'> {
  return {
    method: saved.getMethod(),
    locales: saved.getLocales(),
    headers: new Map(saved.getHeaderNames().map((name) => [name, saved.getHeaderValues(name)])),
    parameters: new Map(saved.getParameterMap()),
  };
}

export function webCodecs(): Codec[] {
  return [
    codec(WebAuthenticationDetails, 'WebAuthenticationDetails', detailsState, (state, make) =>
      make(state.remoteAddress, state.sessionId),
    ),
    codec(
      PreAuthenticatedGrantedAuthoritiesWebAuthenticationDetails,
      'PreAuthenticatedGrantedAuthoritiesWebAuthenticationDetails',
      (details) => ({ ...detailsState(details), authorities: details.getGrantedAuthorities() }),
      // Its constructor takes a request, and asks these two things of it.
      (state, make) =>
        make(
          { getRemoteAddr: () => state.remoteAddress, getSession: () => ({ getId: () => state.sessionId }) },
          state.authorities,
        ),
    ),
    codec(
      DefaultCsrfToken,
      'DefaultCsrfToken',
      (token) => ({ headerName: token.getHeaderName(), parameterName: token.getParameterName(), token: token.getToken() }),
      (state, make) => make(state.headerName, state.parameterName, state.token),
    ),
    codec(
      Cookie,
      'Cookie',
      (cookie) => ({ name: cookie.getName(), value: cookie.getValue(), attributes: [...cookie.getAttributes()] }),
      (state, make) => {
        const cookie = make(state.name, state.value);
        for (const [name, value] of state.attributes) cookie.setAttribute(name, value);
        return cookie;
      },
    ),
    codec(
      SavedCookie,
      'SavedCookie',
      (saved) => saved.getCookie(),
      (cookie, make) => make(cookie),
    ),
    codec(
      DefaultSavedRequest,
      'DefaultSavedRequest',
      (saved) => ({
        ...requestState(saved),
        cookies: saved.getCookies().map((cookie) => new SavedCookie(cookie)),
        scheme: saved.getScheme(),
        serverName: saved.getServerName(),
        serverPort: saved.getServerPort(),
        contextPath: saved.getContextPath(),
        servletPath: saved.getServletPath(),
        pathInfo: saved.getPathInfo(),
        requestURI: saved.getRequestURI(),
        requestURL: saved.getRequestURL(),
        queryString: saved.getQueryString(),
        matchingRequestParameterName: saved.getMatchingRequestParameterName(),
      }),
      (state, make) => make(Object.setPrototypeOf({ ...new SavedFields(), ...state }, SavedFields.prototype)),
    ),
    codec(
      SimpleSavedRequest,
      'SimpleSavedRequest',
      (saved) => ({ ...requestState(saved), cookies: saved.getCookies(), redirectUrl: saved.getRedirectUrl() }),
      (state, make) => {
        const saved = make(state.redirectUrl);
        saved.setMethod(state.method);
        saved.setCookies(state.cookies);
        saved.setLocales(state.locales);
        saved.setHeaders(state.headers);
        saved.setParameters(state.parameters);
        return saved;
      },
    ),
  ];
}
