import { NumberFormatException } from './Exceptions.js';

/** Java's 32-bit `int`, as a type to convert text to: `@Type(() => Integer)`. The values are plain numbers. */
export abstract class Integer {
  static readonly MIN_VALUE: number = -0x80000000;
  static readonly MAX_VALUE: number = 0x7fffffff;

  /** Unlike JavaScript's `parseInt`, it refuses anything but an optional sign and digits, and a number out of range. */
  static parseInt(text: string | null): number {
    const value = /^[-+]?\d+$/.test(text ?? '') ? Number(text) : NaN;
    if (value >= Integer.MIN_VALUE && value <= Integer.MAX_VALUE) return value + 0;
    throw new NumberFormatException(`Expected a whole number from ${Integer.MIN_VALUE} to ${Integer.MAX_VALUE}`);
  }
}
