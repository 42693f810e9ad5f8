import { type JSONValue, jsonpath } from 'json-p3';
import { isPlainObject } from '../../../../lang/internal/objects.js';
import type { Expected } from '../../../Matchers.js';
import { expecting, fail, jsonOf, requiring } from '../../../internal/expectations.js';
import type { MvcResult } from '../MvcResult.js';
import type { ResultMatcher } from '../ResultMatcher.js';

/** Expectations of a part of a JSON body. A path that names one place gives its value; any other gives a list. */
export class JsonPathResultMatchers {
  readonly #subject: string;
  readonly #read: (result: MvcResult) => unknown;
  readonly #isSingular: boolean;

  /** The path is RFC 9535's. As in Java, its leading `$.` is optional, and it may end with `.length()`. */
  constructor(expression: string) {
    const path = expression.replace(/\.(length|size)\(\)$/, '');
    const query = jsonpath.compile((path.startsWith('$') ? path : `$.${path}`).replace(/(?<!\.)\.\[/g, '['));
    this.#subject = `The JSON path ${expression}`;
    this.#isSingular = query.singularQuery() || path !== expression;
    this.#read = (result) => {
      const values = query.query(jsonOf(result) as JSONValue).values();
      const found = query.singularQuery() ? values[0] : values;
      return path === expression ? found : sizeOf(found);
    };
  }

  /** A list of one item counts as that item, unless a list is expected. */
  value(expected: Expected): ResultMatcher {
    const takesList = Array.isArray(expected) || typeof expected === 'function';
    return expecting(this.#subject, expected, (result) => {
      const found = this.#existing(result);
      return !takesList && Array.isArray(found) && found.length === 1 ? found[0] : found;
    });
  }

  /** It is there, and not null. */
  exists(): ResultMatcher {
    return requiring(this.#subject, 'a value', this.#read, (found) => found != null && !this.#isNothing(found));
  }

  /** It is missing, or null. */
  doesNotExist(): ResultMatcher {
    return requiring(this.#subject, 'none', this.#read, (found) => found === null || this.#isNothing(found));
  }

  /** It is there, even if null. */
  hasJsonPath(): ResultMatcher {
    return requiring(this.#subject, 'a value or null', this.#read, (found) => !this.#isNothing(found));
  }

  doesNotHaveJsonPath(): ResultMatcher {
    return requiring(this.#subject, 'none', this.#read, (found) => this.#isNothing(found));
  }

  isEmpty(): ResultMatcher {
    return this.#is('an empty value', (found) => found === null || sizeOf(found) === 0);
  }

  isNotEmpty(): ResultMatcher {
    return this.#is('a value that is not empty', (found) => found !== null && sizeOf(found) !== 0);
  }

  isString(): ResultMatcher {
    return this.#is('text', (found) => typeof found === 'string');
  }

  isBoolean(): ResultMatcher {
    return this.#is('a boolean', (found) => typeof found === 'boolean');
  }

  isNumber(): ResultMatcher {
    return this.#is('a number', (found) => typeof found === 'number');
  }

  isArray(): ResultMatcher {
    return this.#is('a list', Array.isArray);
  }

  isMap(): ResultMatcher {
    return this.#is('an object', isPlainObject);
  }

  #is(wanted: string, holds: (found: unknown) => boolean): ResultMatcher {
    return requiring(this.#subject, wanted, (result) => this.#existing(result), holds);
  }

  #existing(result: MvcResult): unknown {
    const found = this.#read(result);
    return found === undefined ? fail(this.#subject, 'a value', jsonOf(result), 'a body that has it') : found;
  }

  #isNothing(found: unknown): boolean {
    return found === undefined || (!this.#isSingular && sizeOf(found) === 0);
  }
}

function sizeOf(value: unknown): number | undefined {
  return typeof value === 'string' || Array.isArray(value)
    ? value.length
    : isPlainObject(value)
      ? Object.keys(value).length
      : undefined;
}
