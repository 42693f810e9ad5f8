import { annotation, type Annotation, type OneOrMany } from '../../method/internal/annotations.js';
import type { RequestMethod } from './RequestMethod.js';
import { CROSS_ORIGINS } from './internal/marks.js';

/** CORS rules. By default: any origin and header, the mapped methods, no credentials, and half an hour. */
export interface CrossOriginOptions {
  readonly origins?: OneOrMany<string>;
  /** The same as `origins`. */
  readonly value?: OneOrMany<string>;
  readonly originPatterns?: OneOrMany<string>;
  readonly allowedHeaders?: OneOrMany<string>;
  readonly exposedHeaders?: OneOrMany<string>;
  readonly methods?: OneOrMany<RequestMethod>;
  readonly allowCredentials?: boolean | 'true' | 'false';
  readonly allowPrivateNetwork?: boolean | 'true' | 'false';
  /** In seconds. */
  readonly maxAge?: number;
}

/** Lets other origins call a handler or a whole controller. The lists of a class and its method add up. */
export const CrossOrigin: Annotation<[rules?: OneOrMany<string> | CrossOriginOptions]> = annotation(
  ([given = {}], target, method) =>
    CROSS_ORIGINS.put(
      typeof given === 'string' || Array.isArray(given) ? { origins: given } : (given as CrossOriginOptions),
      target,
      method,
    ),
);
