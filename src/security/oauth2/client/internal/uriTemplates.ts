import { Assert } from '../../../../lang/Assert.js';
import type { HttpServletRequest } from '../../../../servlet/http/HttpServletRequest.js';
import { UriComponentsBuilder } from '../../../../web/util/UriComponentsBuilder.js';
import { UrlUtils } from '../../../web/util/UrlUtils.js';

export const DEFAULT_REDIRECT_URI = '{baseUrl}/{action}/oauth2/code/{registrationId}';

export const urlWithoutQuery = (request: HttpServletRequest): string =>
  UrlUtils.buildFullRequestUrl(request).split('?', 1)[0] as string;

/** Fills in `{baseUrl}` and its parts from the request, `{registrationId}` and `{action}`. */
export function expandUriTemplate(template: string, request: HttpServletRequest, registrationId: string, action = ''): string {
  const base = UriComponentsBuilder.fromUriString(urlWithoutQuery(request)).replacePath(request.getContextPath()).build();
  const variables = new Map([
    ['baseUrl', base.toUriString()],
    ['baseScheme', base.getScheme() ?? ''],
    ['baseHost', base.getHost() ?? ''],
    ['basePort', base.getPort() === -1 ? '' : `:${base.getPort()}`],
    ['basePath', base.getPath()],
    ['registrationId', registrationId],
    ['action', action],
  ]);
  return template.replace(/\{([^{}]*)\}/g, (whole, name: string) => {
    const value = variables.get(name);
    Assert.notNull(
      value,
      () => `The URI ${template} has the unknown variable ${whole}. Use: ${[...variables.keys()].join(', ')}`,
    );
    return value;
  });
}
