import type { Class } from '../../../lang/Class.js';

/** A decorator that fits a class, a member or a parameter. */
export type AnyDecorator = (target: object, member?: string | symbol, descriptorOrIndex?: unknown) => void;

/** A decorator standing for a Java annotation. It takes its attributes `A`, or only their value `V`; empty parentheses are optional. */
export interface Annotation<A extends object = object, V = never> {
  (target: object, member: string | symbol | undefined, descriptorOrIndex?: unknown): void;
  (...value: V[]): AnyDecorator;
  (target: Class): void;
  (attributes?: A): AnyDecorator;
}
