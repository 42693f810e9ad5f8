import { lowerAscii } from '../../../../lang/internal/ascii.js';
import type { HttpServletRequest } from '../../../../servlet/http/HttpServletRequest.js';
import { HeaderContentNegotiationStrategy } from '../../../accept/HeaderContentNegotiationStrategy.js';
import { MediaType } from '../../../http/MediaType.js';
import { BoundedMemo } from '../../../internal/BoundedMemo.js';

/** `name`, `!name`, `name=value` or `name!=value`. */
export interface Expression {
  readonly text: string;
  readonly name: string;
  readonly value: string | null;
  readonly negated: boolean;
}

/** `type/subtype` or `!type/subtype`. */
export interface MediaExpression {
  readonly type: MediaType;
  readonly negated: boolean;
}

export const acceptHeader = new HeaderContentNegotiationStrategy();

export function parseExpression(text: string): Expression {
  const equals = text.indexOf('=');
  const negated = equals < 0 ? text.startsWith('!') : text[equals - 1] === '!';
  if (equals < 0) return { text, name: text.slice(Number(negated)), value: null, negated };
  return { text, name: text.slice(0, equals - Number(negated)), value: text.slice(equals + 1), negated };
}

export function parseMediaExpression(text: string): MediaExpression {
  return { type: MediaType.parseMediaType(text.replace(/^!/, '')), negated: text.startsWith('!') };
}

export function parameterHolds({ name, value, negated }: Expression, request: HttpServletRequest): boolean {
  if (value !== null) return (request.getParameter(name) === value) !== negated;
  // An image button submits name.x and name.y.
  return [name, `${name}.x`, `${name}.y`].some((each) => request.getParameter(each) !== null) !== negated;
}

export function headerHolds({ name, value, negated }: Expression, request: HttpServletRequest): boolean {
  const actual = request.getHeader(name);
  return (value === null ? actual !== null : actual === value) !== negated;
}

const contentTypes = new BoundedMemo((text) => {
  try {
    return MediaType.parseMediaType(text);
  } catch {
    return null;
  }
});

/** Without the header, a body is taken for bytes. Null when it is malformed. */
export function contentTypeOf(header: string | null): MediaType | null {
  return header ? contentTypes.get(header) : MediaType.APPLICATION_OCTET_STREAM;
}

function parametersAgree(wanted: MediaType, actual: MediaType): boolean {
  return [...wanted.getParameters()].every(
    ([name, value]) => lowerAscii(actual.getParameter(name) ?? value) === lowerAscii(value),
  );
}

export function consumesHolds({ type, negated }: MediaExpression, contentType: MediaType): boolean {
  return (type.includes(contentType) && parametersAgree(type, contentType)) !== negated;
}

export function producesHolds({ type, negated }: MediaExpression, accepted: readonly MediaType[]): boolean {
  return accepted.some((each) => type.isCompatibleWith(each) && parametersAgree(type, each)) !== negated;
}

/** More expressions are more specific, and then more that ask for a value. */
export function compareExpressions(left: readonly Expression[], right: readonly Expression[]): number {
  const valued = (expressions: readonly Expression[]): number =>
    expressions.filter(({ value, negated }) => value !== null && !negated).length;
  return right.length - left.length || valued(right) - valued(left);
}

export function compareMedia(left: MediaExpression, right: MediaExpression): number {
  return Number(left.type.isLessSpecific(right.type)) - Number(left.type.isMoreSpecific(right.type));
}

const ANYTHING: readonly MediaExpression[] = [{ type: MediaType.ALL, negated: false }];

/** Goes through the client's wishes in order: naming a wish exactly beats being covered by it. */
export function compareProduces(
  left: readonly MediaExpression[],
  right: readonly MediaExpression[],
  accepted: readonly MediaType[],
): number {
  const [ours, theirs] = [left.length > 0 ? left : ANYTHING, right.length > 0 ? right : ANYTHING];
  const by = (test: (expression: MediaExpression) => boolean): number => {
    const [first, second] = [ours.findIndex(test), theirs.findIndex(test)];
    const [one, other] = [ours[first], theirs[second]];
    if (first !== second || !one || !other) return second - first;
    return compareMedia(one, other) || one.type.toString().localeCompare(other.type.toString(), 'en');
  };
  for (const wish of accepted) {
    const order = by(({ type }) => wish.equalsTypeAndSubtype(type)) || by(({ type }) => wish.includes(type));
    if (order !== 0) return order;
  }
  return 0;
}
