import { StaticHeadersWriter } from './StaticHeadersWriter.js';

/** Writes `X-Content-Type-Options: nosniff`, unless the header is set. */
export class XContentTypeOptionsHeaderWriter extends StaticHeadersWriter {
  constructor() {
    super('X-Content-Type-Options', 'nosniff');
  }
}
