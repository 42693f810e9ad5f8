import { Assert } from '../../../lang/Assert.js';

export function requireWhole(value: number, name: string, min: number, max = 2 ** 31 - 1): number {
  Assert.isTrue(Number.isInteger(value) && value >= min && value <= max, `${name} must be a whole number from ${min} to ${max}`);
  return value;
}

/** A stored hash states its own cost, so a corrupt row could tie up a thread for days or exhaust memory. */
export function requireAffordable(affordable: boolean, algorithm: string, parameters: string): void {
  Assert.isTrue(
    affordable,
    `A stored ${algorithm} hash asks for more work than is allowed (${parameters}). ` +
      'If it is genuine, construct the encoder with parameters at least as high.',
  );
}

/** The bytes of a stored hash, which the message never shows. */
export function requireDecoded(bytes: Buffer | null, form: string): Buffer {
  Assert.notNull(
    bytes,
    `A stored password is not ${form}, as its encoder expects. Check its {id}, and that its column is long enough.`,
  );
  return bytes;
}
