import { Assert } from '../../../lang/Assert.js';
import { HttpStatus } from '../../../web/http/HttpStatus.js';

/** Refuses a plain number while the application starts, rather than on its first request. */
export function requireHttpStatus(status: HttpStatus): HttpStatus {
  Assert.isInstanceOf(HttpStatus, status, 'Pass a constant such as HttpStatus.UNAUTHORIZED');
  return status;
}
