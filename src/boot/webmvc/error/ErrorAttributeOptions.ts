import { Enum } from '../../../lang/Enum.js';
import { flatten } from '../../../lang/internal/collections.js';

/** An optional attribute of an error. */
class Include extends Enum {
  static readonly EXCEPTION = new Include('EXCEPTION');
  static readonly STACK_TRACE = new Include('STACK_TRACE');
  static readonly MESSAGE = new Include('MESSAGE');
  static readonly STATUS = new Include('STATUS');
  static readonly ERROR = new Include('ERROR');
  static readonly PATH = new Include('PATH');
}

/** Which attributes an error's answer shows. Immutable. */
export class ErrorAttributeOptions {
  static readonly Include = Include;

  readonly #includes: ReadonlySet<Include>;

  private constructor(includes: Iterable<Include>) {
    this.#includes = new Set(includes);
  }

  /** The status, its phrase and the path. */
  static defaults(): ErrorAttributeOptions {
    return ErrorAttributeOptions.of(Include.STATUS, Include.ERROR, Include.PATH);
  }

  static of(...includes: (Include | Iterable<Include>)[]): ErrorAttributeOptions {
    return new ErrorAttributeOptions(flatten(includes));
  }

  isIncluded(include: Include): boolean {
    return this.#includes.has(include);
  }

  including(...includes: Include[]): ErrorAttributeOptions {
    return new ErrorAttributeOptions([...this.#includes, ...includes]);
  }

  excluding(...excludes: Include[]): ErrorAttributeOptions {
    return new ErrorAttributeOptions([...this.#includes].filter((each) => !excludes.includes(each)));
  }
}

export declare namespace ErrorAttributeOptions {
  type Include = (typeof Include)['PATH'];
}
