import { Enum } from '../../../lang/Enum.js';
import { HttpMethod } from '../../http/HttpMethod.js';

/** The methods that a mapping can name. */
export class RequestMethod extends Enum {
  static readonly GET = new RequestMethod('GET');
  static readonly HEAD = new RequestMethod('HEAD');
  static readonly POST = new RequestMethod('POST');
  static readonly PUT = new RequestMethod('PUT');
  static readonly PATCH = new RequestMethod('PATCH');
  static readonly DELETE = new RequestMethod('DELETE');
  static readonly OPTIONS = new RequestMethod('OPTIONS');
  static readonly TRACE = new RequestMethod('TRACE');
  static readonly QUERY = new RequestMethod('QUERY');

  /** Null for a method that has no constant. */
  static resolve(method: string | HttpMethod): RequestMethod | null {
    return RequestMethod.values().find((each) => each.name() === String(method)) ?? null;
  }

  asHttpMethod(): HttpMethod {
    return HttpMethod.valueOf(this.name());
  }
}
