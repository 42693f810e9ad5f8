import 'reflect-metadata';
import type { ArgumentType } from '../ArgumentType.js';

export interface Parameter {
  readonly name: string | null;
  /** Null when nothing says. */
  readonly type: ArgumentType | null;
  /** Whether a list given here is spread. */
  readonly rest: boolean;
}

/** Metadata keys: of a setter's or field's ArgumentType, and of a constructor's or factory method's Parameters. */
export const PROPERTY_TYPE = Symbol('propertyType');
export const PARAMETERS = Symbol('parameters');

export function parameterNamed(name: string, type: ArgumentType | null): Parameter {
  return { name: name.replace('...', ''), type, rest: name.startsWith('...') };
}
