import { assert } from 'chai';

/** What the action throws or rejects with. The spec fails if it does neither. */
export async function failureOf<E = Error>(action: (() => unknown) | Promise<unknown>): Promise<E> {
  try {
    await (typeof action === 'function' ? action() : action);
  } catch (failure) {
    return failure as E;
  }
  return assert.fail('expected a failure, but the action succeeded');
}
