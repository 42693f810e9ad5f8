import { IllegalStateException } from '../../../lang/Exceptions.js';
import { InvalidParameterException } from '../../../servlet/InvalidParameterException.js';
import type { HttpServletRequest } from '../../../servlet/http/HttpServletRequest.js';
import { MaxUploadSizeExceededException, MultipartException } from '../MultipartExceptions.js';

export function isMultipart(request: HttpServletRequest): boolean {
  const type = request.getContentType();
  return type !== null && /^multipart\/form-data/i.test(type);
}

/** Reports a form that is too large or malformed before any handler runs. With multipart turned off, the body is the handler's. */
export function checkMultipart(request: HttpServletRequest): void {
  try {
    request.getParts();
  } catch (failure) {
    if (failure instanceof InvalidParameterException) {
      if (failure.getErrorCode() === 413) throw new MaxUploadSizeExceededException(failure);
    } else if (failure instanceof IllegalStateException) return;
    throw new MultipartException('The multipart form cannot be read', failure);
  }
}

/** None for another kind of request, or with multipart turned off. */
export function partNamesOf(request: HttpServletRequest): string[] {
  try {
    return isMultipart(request) ? request.getParts().map((part) => part.getName()) : [];
  } catch (failure) {
    if (failure instanceof IllegalStateException && !(failure instanceof InvalidParameterException)) return [];
    throw failure;
  }
}
