import { IllegalArgumentException } from '../../lang/Exceptions.js';

/** Text that is not a media type. It usually comes from a header, so the message leaves it out. */
export class InvalidMediaTypeException extends IllegalArgumentException {
  readonly #mediaType: string;

  constructor(mediaType: string, reason: string) {
    super(`Not a media type: ${reason}`);
    this.#mediaType = mediaType;
  }

  getMediaType(): string {
    return this.#mediaType;
  }
}
