import { IllegalArgumentException } from '../../lang/Exceptions.js';
import { upperAscii } from '../../lang/internal/ascii.js';
import { requireSync } from '../../lang/internal/awaitables.js';
import { LogFactory } from '../../lang/LogFactory.js';
import { StringUtils } from '../../lang/StringUtils.js';
import type { HttpServletRequest } from '../../servlet/http/HttpServletRequest.js';
import type { HttpServletResponse } from '../../servlet/http/HttpServletResponse.js';
import { HttpMethod } from '../http/HttpMethod.js';
import type { CorsConfiguration } from './CorsConfiguration.js';
import { CorsProcessor } from './CorsProcessor.js';
import { CorsUtils } from './CorsUtils.js';

const logger = LogFactory.getLog('vernal.web.cors.DefaultCorsProcessor');

const ALLOW_ORIGIN = 'Access-Control-Allow-Origin';
const REQUEST_METHOD = 'Access-Control-Request-Method';
const REQUEST_HEADERS = 'Access-Control-Request-Headers';
const VARIES_BY = ['Origin', REQUEST_METHOD, REQUEST_HEADERS];

/** CORS as the Fetch standard has it. A refusal is 403. A request without rules, or from the same origin, passes untouched. */
export class DefaultCorsProcessor extends CorsProcessor {
  processRequest(configuration: CorsConfiguration | null, request: HttpServletRequest, response: HttpServletResponse): boolean {
    if (configuration === null) return true;
    const varies = response.getHeaders('Vary');
    for (const header of VARIES_BY) if (!varies.includes(header)) response.addHeader('Vary', header);
    try {
      if (!CorsUtils.isCorsRequest(request)) return true;
    } catch (failure) {
      if (!(failure instanceof IllegalArgumentException)) throw failure;
      return refuse(response, 'its Origin header is malformed');
    }
    return response.getHeader(ALLOW_ORIGIN) !== null || this.#decide(configuration, request, response);
  }

  /** The origin to answer with, or null to refuse. */
  protected checkOrigin(configuration: CorsConfiguration, origin: string | null): string | null {
    return configuration.checkOrigin(origin);
  }

  /** The methods to answer with, or null to refuse. */
  protected checkMethods(configuration: CorsConfiguration, method: HttpMethod | null): HttpMethod[] | null {
    return configuration.checkHttpMethod(method);
  }

  /** The headers to answer with, or null to refuse a preflight. */
  protected checkHeaders(configuration: CorsConfiguration, headers: string[]): string[] | null {
    return configuration.checkHeaders(headers);
  }

  #decide(configuration: CorsConfiguration, request: HttpServletRequest, response: HttpServletResponse): boolean {
    const preflight = CorsUtils.isPreFlightRequest(request);
    const origin = requireSync(this.checkOrigin(configuration, request.getHeader('Origin')), this, 'checkOrigin');
    if (origin == null) return refuse(response, 'its origin is not among allowedOrigins or allowedOriginPatterns');

    const method = HttpMethod.valueOf(preflight ? upperAscii(request.getHeader(REQUEST_METHOD) ?? '') : request.getMethod());
    const methods = requireSync(this.checkMethods(configuration, method), this, 'checkMethods');
    if (methods == null) return refuse(response, 'its method is not among allowedMethods');

    const asked = preflight
      ? request.getHeaders(REQUEST_HEADERS).flatMap((line) => StringUtils.tokenizeToStringArray(line, ','))
      : request.getHeaderNames();
    const headers = requireSync(this.checkHeaders(configuration, asked), this, 'checkHeaders');
    if (preflight && headers == null) return refuse(response, 'none of its headers is among allowedHeaders');

    response.setHeader(ALLOW_ORIGIN, origin);
    if (preflight) {
      response.setHeader('Access-Control-Allow-Methods', methods.map((each) => each.name()).join(','));
      if (headers?.length) response.setHeader('Access-Control-Allow-Headers', headers.join(', '));
      const maxAge = configuration.getMaxAge();
      if (maxAge !== null) response.setHeader('Access-Control-Max-Age', String(maxAge));
    }
    const exposed = configuration.getExposedHeaders();
    if (exposed?.length) response.setHeader('Access-Control-Expose-Headers', exposed.join(', '));
    if (configuration.getAllowCredentials() === true) response.setHeader('Access-Control-Allow-Credentials', 'true');
    if (
      configuration.getAllowPrivateNetwork() === true &&
      request.getHeader('Access-Control-Request-Private-Network')?.toLowerCase() === 'true'
    ) {
      response.setHeader('Access-Control-Allow-Private-Network', 'true');
    }
    return true;
  }
}

function refuse(response: HttpServletResponse, reason: string): false {
  logger.debug(`Refused a cross-origin request: ${reason}`);
  response.setStatus(403);
  response.getOutputStream().print('Invalid CORS request');
  response.flushBuffer();
  return false;
}
