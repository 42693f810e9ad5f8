import { RuntimeException } from '../Exceptions.js';

const MAX_DEPTH = 32;

/** The error followed by its causes, outermost first. Safe for chains that loop. */
export function causesOf(failure: unknown): Error[] {
  const chain: Error[] = [];
  try {
    for (let next = failure; next instanceof Error && !chain.includes(next) && chain.length < MAX_DEPTH; next = next.cause) {
      chain.push(next);
    }
  } catch {
    // A cause that cannot be read ends the chain.
  }
  return chain;
}

/** What was thrown, as an Error. Anything else is wrapped without showing its content. */
export function toError(thrown: unknown): Error {
  try {
    if (thrown instanceof Error) return thrown;
  } catch {
    return new RuntimeException('A proxy that cannot be examined was thrown; throw an Error instead');
  }
  return new RuntimeException(
    `A value of type ${thrown === null ? 'null' : typeof thrown} was thrown; throw an Error instead`,
    thrown,
  );
}
