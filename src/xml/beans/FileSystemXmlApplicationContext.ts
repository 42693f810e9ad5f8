import { FileSystemResource } from '../../context/core/io/FileSystemResource.js';
import type { Resource } from '../../context/core/io/Resource.js';
import { AbstractXmlApplicationContext } from './AbstractXmlApplicationContext.js';

/** An XML context that takes a location without a prefix as a path under the working directory, even with a leading slash. */
export class FileSystemXmlApplicationContext extends AbstractXmlApplicationContext {
  protected override getResourceByPath(path: string): Resource {
    return new FileSystemResource(path.replace(/^\//, ''));
  }
}
