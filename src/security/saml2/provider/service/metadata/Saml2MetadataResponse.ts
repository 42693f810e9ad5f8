/** Metadata, and the name of the file that it is offered as. */
export class Saml2MetadataResponse {
  readonly #metadata: string;
  readonly #fileName: string;

  constructor(metadata: string, fileName: string) {
    this.#metadata = metadata;
    this.#fileName = fileName;
  }

  getMetadata(): string {
    return this.#metadata;
  }

  getFileName(): string {
    return this.#fileName;
  }
}
