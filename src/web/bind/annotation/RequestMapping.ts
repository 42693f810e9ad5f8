import { Assert } from '../../../lang/Assert.js';
import { annotation, type Annotation, type OneOrMany } from '../../method/internal/annotations.js';
import { RequestMethod } from './RequestMethod.js';
import { MAPPINGS } from './internal/marks.js';

/** The conditions under which a handler takes a request. Each is one value or a list. */
export interface RequestMappingOptions {
  /** Path patterns, which may hold `${property}` placeholders. */
  readonly path?: OneOrMany<string>;
  /** The same as `path`. */
  readonly value?: OneOrMany<string>;
  readonly method?: OneOrMany<RequestMethod>;
  /** All must hold: `name`, `!name`, `name=value` or `name!=value`. */
  readonly params?: OneOrMany<string>;
  /** As `params`. */
  readonly headers?: OneOrMany<string>;
  /** One must include the Content-Type; `!` negates. */
  readonly consumes?: OneOrMany<string>;
  /** One must suit the Accept header; `!` negates. */
  readonly produces?: OneOrMany<string>;
}

type Shortcut = Annotation<[mapping?: OneOrMany<string> | Omit<RequestMappingOptions, 'method'>]>;

function mapping(method?: RequestMethod): Annotation<[mapping?: OneOrMany<string> | RequestMappingOptions]> {
  return annotation(([given = {}], target, name) => {
    const taken = name === undefined ? Reflect.hasOwnMetadata(MAPPINGS, target) : Reflect.hasOwnMetadata(MAPPINGS, target, name);
    Assert.state(
      !taken,
      `${String(name ?? 'A class')} has two mapping decorators. Use one @RequestMapping with several paths or methods.`,
    );
    const options = typeof given === 'string' || Array.isArray(given) ? { path: given } : (given as RequestMappingOptions);
    MAPPINGS.put(method ? { ...options, method } : options, target, name);
  });
}

/** Maps requests to a method. On a class, it narrows the mappings of its methods. Subclasses and overriding methods inherit it. */
export const RequestMapping: Annotation<[mapping?: OneOrMany<string> | RequestMappingOptions]> = mapping();
/** Maps GET, and with it HEAD. */
export const GetMapping: Shortcut = mapping(RequestMethod.GET);
/** Maps POST. */
export const PostMapping: Shortcut = mapping(RequestMethod.POST);
/** Maps PUT. */
export const PutMapping: Shortcut = mapping(RequestMethod.PUT);
/** Maps PATCH. */
export const PatchMapping: Shortcut = mapping(RequestMethod.PATCH);
/** Maps DELETE. */
export const DeleteMapping: Shortcut = mapping(RequestMethod.DELETE);
