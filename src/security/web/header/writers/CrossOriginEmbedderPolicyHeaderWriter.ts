import { Assert } from '../../../../lang/Assert.js';
import { Enum } from '../../../../lang/Enum.js';
import { Implements } from '../../../../lang/Implements.js';
import { Takes } from '../../../../lang/internal/Takes.js';
import type { HttpServletRequest } from '../../../../servlet/http/HttpServletRequest.js';
import type { HttpServletResponse } from '../../../../servlet/http/HttpServletResponse.js';
import { HeaderWriter } from '../HeaderWriter.js';
import { policyOf, setIfAbsent } from '../internal/headerValues.js';

/** A value of `Cross-Origin-Embedder-Policy`. */
export class CrossOriginEmbedderPolicy extends Enum {
  static readonly UNSAFE_NONE = new CrossOriginEmbedderPolicy('UNSAFE_NONE');
  static readonly REQUIRE_CORP = new CrossOriginEmbedderPolicy('REQUIRE_CORP');
  static readonly CREDENTIALLESS = new CrossOriginEmbedderPolicy('CREDENTIALLESS');

  /** The constant with this header value, or null. */
  static from(policy: string): CrossOriginEmbedderPolicy | null {
    return CrossOriginEmbedderPolicy.values().find((each) => each.getPolicy() === policy) ?? null;
  }

  getPolicy(): string {
    return policyOf(this);
  }
}

/** Writes `Cross-Origin-Embedder-Policy` once it has a policy, unless the header is set. */
@Implements(HeaderWriter)
export class CrossOriginEmbedderPolicyHeaderWriter implements HeaderWriter {
  static readonly CrossOriginEmbedderPolicy = CrossOriginEmbedderPolicy;

  #value: string | null = null;

  @Takes(CrossOriginEmbedderPolicy)
  setPolicy(policy: CrossOriginEmbedderPolicy): void {
    Assert.isInstanceOf(CrossOriginEmbedderPolicy, policy, 'setPolicy takes a constant');
    this.#value = policy.getPolicy();
  }

  writeHeaders(_request: HttpServletRequest, response: HttpServletResponse): void {
    setIfAbsent(response, 'Cross-Origin-Embedder-Policy', this.#value);
  }
}

export declare namespace CrossOriginEmbedderPolicyHeaderWriter {
  type CrossOriginEmbedderPolicy = (typeof CrossOriginEmbedderPolicyHeaderWriter.CrossOriginEmbedderPolicy)['prototype'];
}
