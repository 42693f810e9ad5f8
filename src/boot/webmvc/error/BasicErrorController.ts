import { Controller } from '../../../context/stereotype/Controller.js';
import { Implements } from '../../../lang/Implements.js';
import { lowerAscii } from '../../../lang/internal/ascii.js';
import { RequestDispatcher } from '../../../servlet/RequestDispatcher.js';
import { HttpServletRequest } from '../../../servlet/http/HttpServletRequest.js';
import { HttpServletResponse } from '../../../servlet/http/HttpServletResponse.js';
import { HttpMediaTypeNotAcceptableException } from '../../../web/HttpRequestExceptions.js';
import { ExceptionHandler } from '../../../web/bind/annotation/ExceptionHandler.js';
import { RequestMapping } from '../../../web/bind/annotation/RequestMapping.js';
import { ServletWebRequest } from '../../../web/context/request/ServletWebRequest.js';
import { HttpStatus } from '../../../web/http/HttpStatus.js';
import { MediaType } from '../../../web/http/MediaType.js';
import { ResponseEntity } from '../../../web/http/ResponseEntity.js';
import { ModelAndView } from '../../../web/mvc/ModelAndView.js';
import { ErrorAttributeOptions } from './ErrorAttributeOptions.js';
import { ErrorAttributes } from './ErrorAttributes.js';
import { ErrorController } from './ErrorController.js';
import { ErrorProperties } from './ErrorProperties.js';
import type { ErrorViewResolver } from './ErrorViewResolver.js';

const { Include } = ErrorAttributeOptions;
const { IncludeAttribute } = ErrorProperties;

function shows(setting: ErrorProperties.IncludeAttribute, request: HttpServletRequest, parameter: string): boolean {
  if (setting !== IncludeAttribute.ON_PARAM) return setting === IncludeAttribute.ALWAYS;
  return lowerAscii(request.getParameter(parameter) ?? 'false') !== 'false';
}

/** Answers the error path: a page for a browser, and JSON for others. */
@Controller
@RequestMapping('${spring.web.error.path:${server.error.path:/error}}')
@Implements(ErrorController)
export class BasicErrorController implements ErrorController {
  readonly #attributes: ErrorAttributes;
  readonly #properties: ErrorProperties;
  readonly #viewResolvers: readonly ErrorViewResolver[];

  constructor(attributes: ErrorAttributes, properties: ErrorProperties, viewResolvers: readonly ErrorViewResolver[] = []) {
    this.#attributes = attributes;
    this.#properties = properties;
    this.#viewResolvers = viewResolvers;
  }

  @RequestMapping({ produces: MediaType.TEXT_HTML_VALUE })
  async errorHtml(request: HttpServletRequest, response: HttpServletResponse): Promise<ModelAndView> {
    const status = this.getStatus(request);
    const model = this.getErrorAttributes(request, this.getErrorAttributeOptions(request, MediaType.TEXT_HTML));
    response.setStatus(status.value());
    for (const resolver of this.#viewResolvers) {
      const resolved = await resolver.resolveErrorView(request, status, model);
      if (resolved) return resolved;
    }
    return new ModelAndView('error', model);
  }

  @RequestMapping
  error(request: HttpServletRequest): ResponseEntity<Map<string, unknown>> {
    const status = this.getStatus(request);
    if (status === HttpStatus.NO_CONTENT) return new ResponseEntity(status);
    return new ResponseEntity(this.getErrorAttributes(request, this.getErrorAttributeOptions(request, MediaType.ALL)), status);
  }

  /** A client that takes neither gets the status alone. */
  @ExceptionHandler(HttpMediaTypeNotAcceptableException)
  mediaTypeNotAcceptable(request: HttpServletRequest): ResponseEntity<string> {
    return new ResponseEntity(this.getStatus(request));
  }

  /** 500 when the request has no status, or an unregistered one. */
  protected getStatus(request: HttpServletRequest): HttpStatus {
    return (
      HttpStatus.resolve(request.getAttribute<number>(RequestDispatcher.ERROR_STATUS_CODE) ?? 500) ??
      HttpStatus.INTERNAL_SERVER_ERROR
    );
  }

  protected getErrorAttributes(request: HttpServletRequest, options: ErrorAttributeOptions): Map<string, unknown> {
    return this.#attributes.getErrorAttributes(new ServletWebRequest(request), options);
  }

  protected getErrorAttributeOptions(request: HttpServletRequest, _produces: MediaType): ErrorAttributeOptions {
    const properties = this.getErrorProperties();
    const chosen = [
      properties.isIncludeException() && Include.EXCEPTION,
      shows(properties.getIncludeStacktrace(), request, 'trace') && Include.STACK_TRACE,
      shows(properties.getIncludeMessage(), request, 'message') && Include.MESSAGE,
      shows(properties.getIncludePath(), request, 'path') && Include.PATH,
    ];
    return ErrorAttributeOptions.of(Include.STATUS, Include.ERROR, ...chosen.filter((each) => each !== false));
  }

  protected getErrorProperties(): ErrorProperties {
    return this.#properties;
  }
}
