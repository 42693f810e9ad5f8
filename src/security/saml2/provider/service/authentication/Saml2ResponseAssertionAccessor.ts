import { Interface } from '../../../../../lang/internal/interfaces.js';

/** What a checked assertion says. An attribute's values are text, or the boolean, number or Date that their `xsi:type` names. */
@Interface({ methods: ['getNameId', 'getSessionIndexes', 'getAttributes', 'getResponseValue'] })
export abstract class Saml2ResponseAssertionAccessor {
  abstract getNameId(): string;

  abstract getSessionIndexes(): readonly string[];

  abstract getAttributes(): ReadonlyMap<string, readonly unknown[]>;

  /** The whole response as it arrived, with any parts that no signature covers. Decide nothing by it. */
  abstract getResponseValue(): string;

  getAttribute<A = string>(name: string): readonly A[] | null {
    return (this.getAttributes().get(name) as A[] | undefined) ?? null;
  }

  getFirstAttribute<A = string>(name: string): A | null {
    return this.getAttribute<A>(name)?.[0] ?? null;
  }
}
