import type { Class } from '../../../lang/Class.js';
import { annotation, type Decoration, type OneOrMany } from '../../method/internal/annotations.js';
import { EXCEPTION_HANDLERS } from './internal/marks.js';

/** Makes a method answer for these exceptions, or for those of its parameters. The nearest class wins; then causes are tried. */
export const ExceptionHandler: {
  (...exceptions: OneOrMany<Class<Error>>[]): Decoration;
  (target: object, method: string | symbol, descriptor: PropertyDescriptor): void;
} = annotation<OneOrMany<Class<Error>>[]>((given, target, method) => EXCEPTION_HANDLERS.put(given.flat(), target, method), false);
