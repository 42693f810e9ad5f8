import type { Class } from '../../../lang/Class.js';
import { transformerMetadata } from '../../../lang/internal/classTransformer.js';

/** How class-transformer's `@Type` tells the classes of one property's values apart. */
export interface Discriminator {
  readonly property: string;
  readonly subTypes: readonly { readonly name: string; readonly value: Class }[];
  /** Whether the instance gets that property too. */
  readonly kept: boolean;
}

export function discriminatorOf(owner: Class, name: string): Discriminator | null {
  const options = transformerMetadata().findTypeMetadata(owner, name)?.options;
  const { property, subTypes } = options?.discriminator ?? {};
  return property && subTypes ? { property, subTypes, kept: options?.keepDiscriminatorProperty === true } : null;
}
