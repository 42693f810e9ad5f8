import type { Class } from '../../lang/Class.js';
import { Enum } from '../../lang/Enum.js';
import { IllegalArgumentException } from '../../lang/Exceptions.js';
import { declareInterfaces } from '../../lang/internal/interfaces.js';
import { HttpStatusCode } from './HttpStatusCode.js';
import { STATUS_BY_CODE } from './internal/statuses.js';

/** The registered statuses. Where two names share a code, the first is the current one. */
export class HttpStatus extends Enum implements HttpStatusCode {
  static readonly CONTINUE = new HttpStatus('CONTINUE', 100, 'Continue');
  static readonly SWITCHING_PROTOCOLS = new HttpStatus('SWITCHING_PROTOCOLS', 101, 'Switching Protocols');
  static readonly EARLY_HINTS = new HttpStatus('EARLY_HINTS', 103, 'Early Hints');
  static readonly OK = new HttpStatus('OK', 200, 'OK');
  static readonly CREATED = new HttpStatus('CREATED', 201, 'Created');
  static readonly ACCEPTED = new HttpStatus('ACCEPTED', 202, 'Accepted');
  static readonly NON_AUTHORITATIVE_INFORMATION = new HttpStatus(
    'NON_AUTHORITATIVE_INFORMATION',
    203,
    'Non-Authoritative Information',
  );
  static readonly NO_CONTENT = new HttpStatus('NO_CONTENT', 204, 'No Content');
  static readonly RESET_CONTENT = new HttpStatus('RESET_CONTENT', 205, 'Reset Content');
  static readonly PARTIAL_CONTENT = new HttpStatus('PARTIAL_CONTENT', 206, 'Partial Content');
  static readonly MULTI_STATUS = new HttpStatus('MULTI_STATUS', 207, 'Multi-Status');
  static readonly ALREADY_REPORTED = new HttpStatus('ALREADY_REPORTED', 208, 'Already Reported');
  static readonly IM_USED = new HttpStatus('IM_USED', 226, 'IM Used');
  static readonly MULTIPLE_CHOICES = new HttpStatus('MULTIPLE_CHOICES', 300, 'Multiple Choices');
  static readonly MOVED_PERMANENTLY = new HttpStatus('MOVED_PERMANENTLY', 301, 'Moved Permanently');
  static readonly FOUND = new HttpStatus('FOUND', 302, 'Found');
  static readonly SEE_OTHER = new HttpStatus('SEE_OTHER', 303, 'See Other');
  static readonly NOT_MODIFIED = new HttpStatus('NOT_MODIFIED', 304, 'Not Modified');
  static readonly TEMPORARY_REDIRECT = new HttpStatus('TEMPORARY_REDIRECT', 307, 'Temporary Redirect');
  static readonly PERMANENT_REDIRECT = new HttpStatus('PERMANENT_REDIRECT', 308, 'Permanent Redirect');
  static readonly BAD_REQUEST = new HttpStatus('BAD_REQUEST', 400, 'Bad Request');
  static readonly UNAUTHORIZED = new HttpStatus('UNAUTHORIZED', 401, 'Unauthorized');
  static readonly PAYMENT_REQUIRED = new HttpStatus('PAYMENT_REQUIRED', 402, 'Payment Required');
  static readonly FORBIDDEN = new HttpStatus('FORBIDDEN', 403, 'Forbidden');
  static readonly NOT_FOUND = new HttpStatus('NOT_FOUND', 404, 'Not Found');
  static readonly METHOD_NOT_ALLOWED = new HttpStatus('METHOD_NOT_ALLOWED', 405, 'Method Not Allowed');
  static readonly NOT_ACCEPTABLE = new HttpStatus('NOT_ACCEPTABLE', 406, 'Not Acceptable');
  static readonly PROXY_AUTHENTICATION_REQUIRED = new HttpStatus(
    'PROXY_AUTHENTICATION_REQUIRED',
    407,
    'Proxy Authentication Required',
  );
  static readonly REQUEST_TIMEOUT = new HttpStatus('REQUEST_TIMEOUT', 408, 'Request Timeout');
  static readonly CONFLICT = new HttpStatus('CONFLICT', 409, 'Conflict');
  static readonly GONE = new HttpStatus('GONE', 410, 'Gone');
  static readonly LENGTH_REQUIRED = new HttpStatus('LENGTH_REQUIRED', 411, 'Length Required');
  static readonly PRECONDITION_FAILED = new HttpStatus('PRECONDITION_FAILED', 412, 'Precondition Failed');
  static readonly CONTENT_TOO_LARGE = new HttpStatus('CONTENT_TOO_LARGE', 413, 'Content Too Large');
  static readonly PAYLOAD_TOO_LARGE = new HttpStatus('PAYLOAD_TOO_LARGE', 413, 'Payload Too Large');
  static readonly URI_TOO_LONG = new HttpStatus('URI_TOO_LONG', 414, 'URI Too Long');
  static readonly UNSUPPORTED_MEDIA_TYPE = new HttpStatus('UNSUPPORTED_MEDIA_TYPE', 415, 'Unsupported Media Type');
  static readonly REQUESTED_RANGE_NOT_SATISFIABLE = new HttpStatus(
    'REQUESTED_RANGE_NOT_SATISFIABLE',
    416,
    'Requested range not satisfiable',
  );
  static readonly EXPECTATION_FAILED = new HttpStatus('EXPECTATION_FAILED', 417, 'Expectation Failed');
  static readonly I_AM_A_TEAPOT = new HttpStatus('I_AM_A_TEAPOT', 418, "I'm a teapot");
  static readonly MISDIRECTED_REQUEST = new HttpStatus('MISDIRECTED_REQUEST', 421, 'Misdirected Request');
  static readonly UNPROCESSABLE_CONTENT = new HttpStatus('UNPROCESSABLE_CONTENT', 422, 'Unprocessable Content');
  static readonly UNPROCESSABLE_ENTITY = new HttpStatus('UNPROCESSABLE_ENTITY', 422, 'Unprocessable Entity');
  static readonly LOCKED = new HttpStatus('LOCKED', 423, 'Locked');
  static readonly FAILED_DEPENDENCY = new HttpStatus('FAILED_DEPENDENCY', 424, 'Failed Dependency');
  static readonly TOO_EARLY = new HttpStatus('TOO_EARLY', 425, 'Too Early');
  static readonly UPGRADE_REQUIRED = new HttpStatus('UPGRADE_REQUIRED', 426, 'Upgrade Required');
  static readonly PRECONDITION_REQUIRED = new HttpStatus('PRECONDITION_REQUIRED', 428, 'Precondition Required');
  static readonly TOO_MANY_REQUESTS = new HttpStatus('TOO_MANY_REQUESTS', 429, 'Too Many Requests');
  static readonly REQUEST_HEADER_FIELDS_TOO_LARGE = new HttpStatus(
    'REQUEST_HEADER_FIELDS_TOO_LARGE',
    431,
    'Request Header Fields Too Large',
  );
  static readonly UNAVAILABLE_FOR_LEGAL_REASONS = new HttpStatus(
    'UNAVAILABLE_FOR_LEGAL_REASONS',
    451,
    'Unavailable For Legal Reasons',
  );
  static readonly INTERNAL_SERVER_ERROR = new HttpStatus('INTERNAL_SERVER_ERROR', 500, 'Internal Server Error');
  static readonly NOT_IMPLEMENTED = new HttpStatus('NOT_IMPLEMENTED', 501, 'Not Implemented');
  static readonly BAD_GATEWAY = new HttpStatus('BAD_GATEWAY', 502, 'Bad Gateway');
  static readonly SERVICE_UNAVAILABLE = new HttpStatus('SERVICE_UNAVAILABLE', 503, 'Service Unavailable');
  static readonly GATEWAY_TIMEOUT = new HttpStatus('GATEWAY_TIMEOUT', 504, 'Gateway Timeout');
  static readonly HTTP_VERSION_NOT_SUPPORTED = new HttpStatus('HTTP_VERSION_NOT_SUPPORTED', 505, 'HTTP Version not supported');
  static readonly VARIANT_ALSO_NEGOTIATES = new HttpStatus('VARIANT_ALSO_NEGOTIATES', 506, 'Variant Also Negotiates');
  static readonly INSUFFICIENT_STORAGE = new HttpStatus('INSUFFICIENT_STORAGE', 507, 'Insufficient Storage');
  static readonly LOOP_DETECTED = new HttpStatus('LOOP_DETECTED', 508, 'Loop Detected');
  static readonly NETWORK_AUTHENTICATION_REQUIRED = new HttpStatus(
    'NETWORK_AUTHENTICATION_REQUIRED',
    511,
    'Network Authentication Required',
  );

  static {
    declareInterfaces(this, [HttpStatusCode]);
  }

  readonly #code: number;
  readonly #reasonPhrase: string;

  private constructor(name: string, code: number, reasonPhrase: string) {
    super(name);
    this.#code = code;
    this.#reasonPhrase = reasonPhrase;
    if (!STATUS_BY_CODE.has(code)) STATUS_BY_CODE.set(code, this);
  }

  /** The constant of this code or name. */
  static override valueOf(code: number | string): HttpStatus;
  static override valueOf<T extends Enum>(this: Class<T>, name: string): T;
  static override valueOf(code: number | string): Enum {
    const found = typeof code === 'string' ? super.valueOf(code) : HttpStatus.resolve(code);
    if (!found)
      throw new IllegalArgumentException(`${code} is not a registered status. Use HttpStatusCode.valueOf() for any code.`);
    return found;
  }

  /** Null for a code that has no constant. */
  static resolve(code: number): HttpStatus | null {
    return (STATUS_BY_CODE.get(code) as HttpStatus | undefined) ?? null;
  }

  value(): number {
    return this.#code;
  }

  getReasonPhrase(): string {
    return this.#reasonPhrase;
  }

  is1xxInformational(): boolean {
    return Math.trunc(this.#code / 100) === 1;
  }

  is2xxSuccessful(): boolean {
    return Math.trunc(this.#code / 100) === 2;
  }

  is3xxRedirection(): boolean {
    return Math.trunc(this.#code / 100) === 3;
  }

  is4xxClientError(): boolean {
    return Math.trunc(this.#code / 100) === 4;
  }

  is5xxServerError(): boolean {
    return Math.trunc(this.#code / 100) === 5;
  }

  isError(): boolean {
    return this.#code >= 400;
  }

  isSameCodeAs(other: HttpStatusCode): boolean {
    return this.#code === other.value();
  }

  override toString(): string {
    return `${this.#code} ${this.name()}`;
  }
}
