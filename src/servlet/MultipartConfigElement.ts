/** Where a servlet's uploads are kept, and how large they may be. Sizes are bytes, and -1 is no limit. */
export class MultipartConfigElement {
  readonly #location: string;
  readonly #maxFileSize: number;
  readonly #maxRequestSize: number;
  readonly #fileSizeThreshold: number;

  /** An empty location is the system's temporary folder. A part above the threshold is kept there instead of in memory. */
  constructor(location: string | null, maxFileSize = -1, maxRequestSize = -1, fileSizeThreshold = 0) {
    this.#location = location ?? '';
    this.#maxFileSize = maxFileSize;
    this.#maxRequestSize = maxRequestSize;
    this.#fileSizeThreshold = Math.max(0, fileSizeThreshold);
  }

  getLocation(): string {
    return this.#location;
  }

  getMaxFileSize(): number {
    return this.#maxFileSize;
  }

  getMaxRequestSize(): number {
    return this.#maxRequestSize;
  }

  getFileSizeThreshold(): number {
    return this.#fileSizeThreshold;
  }
}
