import { IllegalStateException } from '../../../lang/Exceptions.js';
import type { InputStream } from '../../../lang/io/InputStream.js';
import { InvalidParameterException } from '../../../servlet/InvalidParameterException.js';
import type { HttpServletRequest } from '../../../servlet/http/HttpServletRequest.js';
import type { Part } from '../../../servlet/http/Part.js';
import { MaxUploadSizeExceededException, MultipartException } from '../MultipartExceptions.js';
import { MultipartFile } from '../MultipartFile.js';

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

export class PartFile extends MultipartFile {
  readonly #part: Part;

  constructor(part: Part) {
    super();
    this.#part = part;
  }

  getName(): string {
    return this.#part.getName();
  }

  getOriginalFilename(): string | null {
    return this.#part.getSubmittedFileName();
  }

  getContentType(): string | null {
    return this.#part.getContentType();
  }

  isEmpty(): boolean {
    return this.getSize() === 0;
  }

  getSize(): number {
    return this.#part.getSize();
  }

  getBytes(): Promise<Buffer> {
    return this.getInputStream().readAllBytes();
  }

  getInputStream(): InputStream {
    return this.#part.getInputStream();
  }

  transferTo(destination: string): Promise<void> {
    return this.#part.write(destination);
  }
}
