import { randomBytes, randomUUID } from 'node:crypto';
import type { PropertySource } from '../../../context/core/env/PropertySource.js';
import { Assert } from '../../../lang/Assert.js';

/** `random.uuid`, `random.value`, `random.int`, `random.long`, and ranges such as `random.int(10)` and `random.int[5,10]`. */
export class RandomValues implements PropertySource {
  getName(): string {
    return 'random';
  }

  containsProperty(name: string): boolean {
    return this.getProperty(name) !== null;
  }

  getProperty(name: string): unknown {
    if (name === 'random.uuid') return randomUUID();
    if (name === 'random.value') return randomBytes(16).toString('hex');
    if (name === 'random.int') return randomBytes(4).readInt32BE();
    if (name === 'random.long') return randomBytes(8).readBigInt64BE().toString();
    const range = /^random\.(?:int|long)[([](?:(-?\d+),\s*)?(-?\d+)[)\]]$/.exec(name);
    if (!range) return null;
    const [least, bound] = [BigInt(range[1] ?? 0), BigInt(range[2] as string)];
    Assert.isTrue(
      least < bound,
      `\${${name}} has no number to choose from. Its upper bound is left out, so it must be the greater.`,
    );
    // randomInt stops at 48 bits. With 128 random ones, the remainder's bias is too small to see.
    return String(least + (BigInt(`0x${randomBytes(16).toString('hex')}`) % (bound - least)));
  }
}
