import { Assert } from '../../../lang/Assert.js';
import { RequestScope } from '../../../lang/internal/RequestScope.js';
import type { RequestAttributes } from './RequestAttributes.js';

/** Gives the current request to code that was not passed it. RequestContextFilter and DispatcherServlet fill it. */
export abstract class RequestContextHolder {
  static resetRequestAttributes(): void {
    const scope = RequestScope.current();
    if (scope) scope.requestAttributes = null;
  }

  /** All that the request starts and awaits sees the attributes, whatever `inheritable` says. */
  static setRequestAttributes(attributes: RequestAttributes | null, _inheritable?: boolean): void {
    const scope = RequestScope.current();
    if (scope) scope.requestAttributes = attributes;
    else Assert.state(attributes == null, 'Request attributes cannot be set here, because this code runs outside any request');
  }

  static getRequestAttributes(): RequestAttributes | null {
    return (RequestScope.current()?.requestAttributes ?? null) as RequestAttributes | null;
  }

  /** Outside a request, an IllegalStateException. */
  static currentRequestAttributes(): RequestAttributes {
    const attributes = RequestContextHolder.getRequestAttributes();
    Assert.state(
      attributes !== null,
      'There is no current request. This code runs outside one, after it ended, or ahead of RequestContextFilter and DispatcherServlet.',
    );
    return attributes;
  }
}
