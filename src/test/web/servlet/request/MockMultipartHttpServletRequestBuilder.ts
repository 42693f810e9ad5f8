import type { Part } from '../../../../servlet/http/Part.js';
import { MockMultipartFile } from '../../../mock/web/MockMultipartFile.js';
import { MockHttpServletRequestBuilder } from './MockHttpServletRequestBuilder.js';

/** Describes an upload. Take one from `multipart()`. */
export class MockMultipartHttpServletRequestBuilder extends MockHttpServletRequestBuilder {
  file(file: MockMultipartFile): this;
  file(name: string, content: Uint8Array | string): this;
  file(first: MockMultipartFile | string, content: Uint8Array | string = ''): this {
    return this.addPart((typeof first === 'string' ? new MockMultipartFile(first, content) : first).part);
  }

  /** A part with no file name is a parameter too. */
  part(...parts: Part[]): this {
    for (const part of parts) this.addPart(part);
    return this;
  }
}
