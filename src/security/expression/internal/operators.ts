import { describeType } from '../../../lang/internal/interfaces.js';
import { equal, matchesWhole } from './builtIns.js';
import { Problem } from './problem.js';
import type { Operator } from './tree.js';

/** Nothing is truthy: a condition is a boolean, or an error. */
export function toBoolean(value: unknown): boolean {
  if (typeof value === 'boolean') return value;
  throw new Problem(`Expected true or false, but got ${describeType(value)}`);
}

export function toNumber(value: unknown): number {
  if (typeof value === 'number' && !Number.isNaN(value)) return value;
  if (typeof value === 'bigint' && Number.isSafeInteger(Number(value))) return Number(value);
  throw new Problem(`Expected a number, but got ${typeof value === 'number' ? 'NaN' : describeType(value)}`);
}

/** Null comes before everything, as in Spring. */
function compare(left: unknown, right: unknown): number {
  if (left === null || right === null) return Number(left !== null) - Number(right !== null);
  if (left instanceof Date && right instanceof Date) return toNumber(left.getTime() - right.getTime());
  if (typeof left === 'number' || typeof left === 'bigint') return toNumber(left) - toNumber(right);
  if (typeof left === 'string' && typeof right === 'string') return Number(left > right) - Number(left < right);
  const comparable = left as { compareTo?(other: unknown): unknown };
  if (typeof comparable.compareTo === 'function') return toNumber(comparable.compareTo(right));
  throw new Problem(`Cannot compare ${describeType(left)} with ${describeType(right)}`);
}

function divisor(value: unknown): number {
  if (toNumber(value) === 0) throw new Problem('Division by zero');
  return toNumber(value);
}

/** `fractional` says that a literal with a point is involved: otherwise whole numbers divide as Java's integers do. */
export function applyOperator(operator: Operator, left: unknown, right: unknown, fractional: boolean): unknown {
  switch (operator) {
    case '==':
      return equal(left, right);
    case '!=':
      return !equal(left, right);
    case '<':
      return compare(left, right) < 0;
    case '<=':
      return compare(left, right) <= 0;
    case '>':
      return compare(left, right) > 0;
    case '>=':
      return compare(left, right) >= 0;
    case '+':
      return typeof left === 'string' || typeof right === 'string'
        ? String(left) + String(right)
        : toNumber(left) + toNumber(right);
    case '-':
      return toNumber(left) - toNumber(right);
    case '*':
      return toNumber(left) * toNumber(right);
    case '/': {
      const quotient = toNumber(left) / divisor(right);
      return !fractional && Number.isInteger(left) && Number.isInteger(right) ? Math.trunc(quotient) : quotient;
    }
    case '%':
      return toNumber(left) % divisor(right);
    case '^':
      return toNumber(left) ** toNumber(right);
    case 'matches':
      if (typeof left !== 'string' || typeof right !== 'string') throw new Problem('"matches" needs text on both sides');
      return matchesWhole(left, right);
    case 'between':
      if (!Array.isArray(right) || right.length !== 2) throw new Problem('"between" needs two bounds, as in {1, 5}');
      return compare(left, right[0]) >= 0 && compare(left, right[1]) <= 0;
  }
}
