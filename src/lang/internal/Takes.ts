import 'reflect-metadata';
import type { Class } from '../Class.js';

/** A setter's argument: a class (Boolean, Number, an enum), or `[X]` for a list of X. */
export type TakenType = Class | readonly [Class];

const TAKES = Symbol('takes');

/** States what a setter of ours takes, so that text from an init-param or from XML is converted first. */
export function Takes(type: TakenType): (prototype: object, setter: string) => void {
  return (prototype, setter) => Reflect.defineMetadata(TAKES, type, prototype, setter);
}

export function typeTakenBy(bean: object, setter: string): TakenType | undefined {
  return Reflect.getMetadata(TAKES, bean, setter) as TakenType | undefined;
}
