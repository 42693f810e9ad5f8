import type { Lambda, Supplier } from '../../../../../../lang/Functions.js';
import { ContentSecurityPolicyNonceGeneratingFilter } from '../../../../../web/header/ContentSecurityPolicyNonceGeneratingFilter.js';
import type { HeaderWriter } from '../../../../../web/header/HeaderWriter.js';
import { CacheControlHeadersWriter } from '../../../../../web/header/writers/CacheControlHeadersWriter.js';
import { ContentSecurityPolicyHeaderWriter } from '../../../../../web/header/writers/ContentSecurityPolicyHeaderWriter.js';
import {
  type CrossOriginEmbedderPolicy,
  CrossOriginEmbedderPolicyHeaderWriter,
} from '../../../../../web/header/writers/CrossOriginEmbedderPolicyHeaderWriter.js';
import {
  type CrossOriginOpenerPolicy,
  CrossOriginOpenerPolicyHeaderWriter,
} from '../../../../../web/header/writers/CrossOriginOpenerPolicyHeaderWriter.js';
import {
  type CrossOriginResourcePolicy,
  CrossOriginResourcePolicyHeaderWriter,
} from '../../../../../web/header/writers/CrossOriginResourcePolicyHeaderWriter.js';
import {
  XFrameOptionsHeaderWriter,
  XFrameOptionsMode,
} from '../../../../../web/header/writers/frameoptions/XFrameOptionsHeaderWriter.js';
import { HstsHeaderWriter } from '../../../../../web/header/writers/HstsHeaderWriter.js';
import { PermissionsPolicyHeaderWriter } from '../../../../../web/header/writers/PermissionsPolicyHeaderWriter.js';
import { type ReferrerPolicy, ReferrerPolicyHeaderWriter } from '../../../../../web/header/writers/ReferrerPolicyHeaderWriter.js';
import { XContentTypeOptionsHeaderWriter } from '../../../../../web/header/writers/XContentTypeOptionsHeaderWriter.js';
import { XXssProtectionHeaderWriter } from '../../../../../web/header/writers/XXssProtectionHeaderWriter.js';
import type { PathPatternRequestMatcher } from '../../../../../web/servlet/util/matcher/PathPatternRequestMatcher.js';
import { OrRequestMatcher } from '../../../../../web/util/matcher/OrRequestMatcher.js';
import type { RequestMatcher } from '../../../../../web/util/matcher/RequestMatcher.js';
import type { HttpSecurityBuilder } from '../../HttpSecurityBuilder.js';
import type { HeadersConfigurer } from '../HeadersConfigurer.js';

// What HeadersConfigurer's customizers are given. Each holds the writer of one header, which is null while that is off.

abstract class HeaderConfig<H extends HttpSecurityBuilder, W extends HeaderWriter> {
  readonly #parent: HeadersConfigurer<H>;
  #writer: W;
  #enabled: boolean;

  constructor(parent: HeadersConfigurer<H>, writer: W, enabled: boolean) {
    this.#parent = parent;
    this.#writer = writer;
    this.#enabled = enabled;
  }

  /** @deprecated Pass a customizer to the method of HeadersConfigurer. */
  and(): HeadersConfigurer<H> {
    return this.#parent;
  }

  /** @internal */
  get writer(): W {
    return this.#writer;
  }

  /** @internal */
  get enabled(): boolean {
    return this.#enabled;
  }

  /** @internal */
  turn(enabled: boolean, writer: W = this.#writer): HeadersConfigurer<H> {
    this.#enabled = enabled;
    this.#writer = writer;
    return this.#parent;
  }
}

/** `X-Content-Type-Options` */
export class ContentTypeOptionsConfig<H extends HttpSecurityBuilder> extends HeaderConfig<H, HeaderWriter> {
  constructor(parent: HeadersConfigurer<H>) {
    super(parent, new XContentTypeOptionsHeaderWriter(), true);
  }

  disable(): HeadersConfigurer<H> {
    return this.turn(false);
  }
}

/** `X-XSS-Protection` */
export class XXssConfig<H extends HttpSecurityBuilder> extends HeaderConfig<H, XXssProtectionHeaderWriter> {
  #value: XXssProtectionHeaderWriter.HeaderValue | null = null;

  constructor(parent: HeadersConfigurer<H>) {
    super(parent, new XXssProtectionHeaderWriter(), true);
  }

  headerValue(headerValue: XXssProtectionHeaderWriter.HeaderValue): this {
    this.writer.setHeaderValue((this.#value = headerValue));
    return this;
  }

  /** @deprecated Use `headerValue`. */
  block(block: boolean): this {
    return this.headerValue(XXssProtectionHeaderWriter.HeaderValue[block ? 'ENABLED_MODE_BLOCK' : 'ENABLED']);
  }

  /** @deprecated Use `headerValue`. */
  xssProtectionEnabled(enabled: boolean): this {
    const { DISABLED, ENABLED, ENABLED_MODE_BLOCK } = XXssProtectionHeaderWriter.HeaderValue;
    return this.headerValue(
      enabled ? (this.#value && this.#value !== ENABLED_MODE_BLOCK ? ENABLED : ENABLED_MODE_BLOCK) : DISABLED,
    );
  }

  disable(): HeadersConfigurer<H> {
    return this.turn(false, new XXssProtectionHeaderWriter());
  }
}

/** `Cache-Control`, `Pragma` and `Expires` */
export class CacheControlConfig<H extends HttpSecurityBuilder> extends HeaderConfig<H, HeaderWriter> {
  constructor(parent: HeadersConfigurer<H>) {
    super(parent, new CacheControlHeadersWriter(), true);
  }

  disable(): HeadersConfigurer<H> {
    return this.turn(false);
  }
}

/** `Strict-Transport-Security` */
export class HstsConfig<H extends HttpSecurityBuilder> extends HeaderConfig<H, HstsHeaderWriter> {
  constructor(parent: HeadersConfigurer<H>) {
    super(parent, new HstsHeaderWriter(), true);
  }

  /** A year by default. */
  maxAgeInSeconds(seconds: number): this {
    this.writer.setMaxAgeInSeconds(seconds);
    return this;
  }

  /** Which requests get the header: by default, those over HTTPS. */
  requestMatcher(matcher: Lambda<RequestMatcher, 'matches'>): this {
    this.writer.setRequestMatcher(matcher);
    return this;
  }

  includeSubDomains(includeSubDomains: boolean): this {
    this.writer.setIncludeSubDomains(includeSubDomains);
    return this;
  }

  preload(preload: boolean): this {
    this.writer.setPreload(preload);
    return this;
  }

  disable(): HeadersConfigurer<H> {
    return this.turn(false, new HstsHeaderWriter());
  }
}

/** `X-Frame-Options` */
export class FrameOptionsConfig<H extends HttpSecurityBuilder> extends HeaderConfig<H, HeaderWriter> {
  constructor(parent: HeadersConfigurer<H>) {
    super(parent, new XFrameOptionsHeaderWriter(), true);
  }

  deny(): HeadersConfigurer<H> {
    return this.turn(true, new XFrameOptionsHeaderWriter(XFrameOptionsMode.DENY));
  }

  sameOrigin(): HeadersConfigurer<H> {
    return this.turn(true, new XFrameOptionsHeaderWriter(XFrameOptionsMode.SAMEORIGIN));
  }

  disable(): HeadersConfigurer<H> {
    return this.turn(false, new XFrameOptionsHeaderWriter());
  }
}

/** `Content-Security-Policy` */
export class ContentSecurityPolicyConfig<H extends HttpSecurityBuilder> extends HeaderConfig<
  H,
  ContentSecurityPolicyHeaderWriter
> {
  /** @internal */
  readonly nonceFilter = new ContentSecurityPolicyNonceGeneratingFilter();
  readonly #paths: Supplier<PathPatternRequestMatcher.Builder>;

  constructor(parent: HeadersConfigurer<H>, paths: Supplier<PathPatternRequestMatcher.Builder>) {
    super(parent, new ContentSecurityPolicyHeaderWriter(), false);
    this.#paths = paths;
  }

  /** `default-src 'self'` by default. Each `{nonce}` becomes the request's nonce. */
  policyDirectives(policyDirectives: string): this {
    this.writer.setPolicyDirectives(policyDirectives);
    return this;
  }

  /** Browsers report violations, and block nothing. */
  reportOnly(): this {
    this.writer.setReportOnly(true);
    return this;
  }

  /** The request attribute that holds the nonce: `_csp` by default. */
  nonceAttributeName(name: string): this {
    this.nonceFilter.setAttributeName(name);
    return this;
  }

  /** Which requests get the header: all, by default. */
  requestMatcher(matcher: Lambda<RequestMatcher, 'matches'>): this {
    this.writer.setRequestMatcher(matcher);
    return this;
  }

  /** Only requests that fit one of the path patterns get the header. */
  requestMatchers(...patterns: string[]): this {
    return this.requestMatcher(new OrRequestMatcher(...patterns.map((pattern) => this.#paths().matcher(pattern))));
  }
}

/** `Referrer-Policy` */
export class ReferrerPolicyConfig<H extends HttpSecurityBuilder> extends HeaderConfig<H, ReferrerPolicyHeaderWriter> {
  constructor(parent: HeadersConfigurer<H>) {
    super(parent, new ReferrerPolicyHeaderWriter(), false);
  }

  policy(policy: ReferrerPolicy): this {
    this.writer.setPolicy(policy);
    return this;
  }
}

/** `Permissions-Policy` */
export class PermissionsPolicyConfig<H extends HttpSecurityBuilder> extends HeaderConfig<H, PermissionsPolicyHeaderWriter> {
  constructor(parent: HeadersConfigurer<H>) {
    super(parent, new PermissionsPolicyHeaderWriter(), false);
  }

  policy(policy: string): this {
    this.writer.setPolicy(policy);
    return this;
  }
}

/** `Cross-Origin-Opener-Policy` */
export class CrossOriginOpenerPolicyConfig<H extends HttpSecurityBuilder> extends HeaderConfig<
  H,
  CrossOriginOpenerPolicyHeaderWriter
> {
  constructor(parent: HeadersConfigurer<H>) {
    super(parent, new CrossOriginOpenerPolicyHeaderWriter(), false);
  }

  policy(policy: CrossOriginOpenerPolicy): this {
    this.writer.setPolicy(policy);
    return this;
  }
}

/** `Cross-Origin-Embedder-Policy` */
export class CrossOriginEmbedderPolicyConfig<H extends HttpSecurityBuilder> extends HeaderConfig<
  H,
  CrossOriginEmbedderPolicyHeaderWriter
> {
  constructor(parent: HeadersConfigurer<H>) {
    super(parent, new CrossOriginEmbedderPolicyHeaderWriter(), false);
  }

  policy(policy: CrossOriginEmbedderPolicy): this {
    this.writer.setPolicy(policy);
    return this;
  }
}

/** `Cross-Origin-Resource-Policy` */
export class CrossOriginResourcePolicyConfig<H extends HttpSecurityBuilder> extends HeaderConfig<
  H,
  CrossOriginResourcePolicyHeaderWriter
> {
  constructor(parent: HeadersConfigurer<H>) {
    super(parent, new CrossOriginResourcePolicyHeaderWriter(), false);
  }

  policy(policy: CrossOriginResourcePolicy): this {
    this.writer.setPolicy(policy);
    return this;
  }
}
