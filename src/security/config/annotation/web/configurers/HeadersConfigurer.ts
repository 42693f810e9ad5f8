import { Assert } from '../../../../../lang/Assert.js';
import type { Lambda } from '../../../../../lang/Functions.js';
import { HeaderWriter } from '../../../../web/header/HeaderWriter.js';
import { HeaderWriterFilter } from '../../../../web/header/HeaderWriterFilter.js';
import { type Customizing, customize } from '../../../internal/customize.js';
import type { HttpSecurity } from '../builders/HttpSecurity.js';
import type { HttpSecurityBuilder } from '../HttpSecurityBuilder.js';
import { AbstractHttpConfigurer } from './AbstractHttpConfigurer.js';
import {
  CacheControlConfig,
  ContentSecurityPolicyConfig,
  ContentTypeOptionsConfig,
  CrossOriginEmbedderPolicyConfig,
  CrossOriginOpenerPolicyConfig,
  CrossOriginResourcePolicyConfig,
  FrameOptionsConfig,
  HstsConfig,
  PermissionsPolicyConfig,
  ReferrerPolicyConfig,
  XXssConfig,
} from './internal/headerConfigs.js';

/** Adds HeaderWriterFilter. The content-type, XSS, cache, HSTS and frame headers are on by default; the others are opt-in. */
export class HeadersConfigurer<H extends HttpSecurityBuilder = HttpSecurity> extends AbstractHttpConfigurer<
  HeadersConfigurer<H>,
  H
> {
  static readonly ContentTypeOptionsConfig = ContentTypeOptionsConfig;
  static readonly XXssConfig = XXssConfig;
  static readonly CacheControlConfig = CacheControlConfig;
  static readonly HstsConfig = HstsConfig;
  static readonly FrameOptionsConfig = FrameOptionsConfig;
  static readonly ContentSecurityPolicyConfig = ContentSecurityPolicyConfig;
  static readonly ReferrerPolicyConfig = ReferrerPolicyConfig;
  static readonly PermissionsPolicyConfig = PermissionsPolicyConfig;
  static readonly CrossOriginOpenerPolicyConfig = CrossOriginOpenerPolicyConfig;
  static readonly CrossOriginEmbedderPolicyConfig = CrossOriginEmbedderPolicyConfig;
  static readonly CrossOriginResourcePolicyConfig = CrossOriginResourcePolicyConfig;

  readonly #added: HeaderWriter[] = [];
  /** In the order of writing. */
  readonly #configs = {
    contentTypeOptions: new ContentTypeOptionsConfig<H>(this),
    xssProtection: new XXssConfig<H>(this),
    cacheControl: new CacheControlConfig<H>(this),
    httpStrictTransportSecurity: new HstsConfig<H>(this),
    frameOptions: new FrameOptionsConfig<H>(this),
    contentSecurityPolicy: this.#newPolicyConfig(),
    referrerPolicy: new ReferrerPolicyConfig<H>(this),
    permissionsPolicyHeader: new PermissionsPolicyConfig<H>(this),
    crossOriginOpenerPolicy: new CrossOriginOpenerPolicyConfig<H>(this),
    crossOriginEmbedderPolicy: new CrossOriginEmbedderPolicyConfig<H>(this),
    crossOriginResourcePolicy: new CrossOriginResourcePolicyConfig<H>(this),
  };

  /** It runs after the built-in writers. */
  addHeaderWriter(headerWriter: Lambda<HeaderWriter, 'writeHeaders'>): this {
    this.#added.push(HeaderWriter.of(headerWriter));
    return this;
  }

  /** `X-Content-Type-Options`: on by default. */
  contentTypeOptions(customizer: Customizing<ContentTypeOptionsConfig<H>>): this {
    return this.#enable(this.#configs.contentTypeOptions, customizer);
  }

  /** `X-XSS-Protection`: on by default. */
  xssProtection(customizer: Customizing<XXssConfig<H>>): this {
    return this.#enable(this.#configs.xssProtection, customizer);
  }

  /** `Cache-Control`: on by default. */
  cacheControl(customizer: Customizing<CacheControlConfig<H>>): this {
    return this.#enable(this.#configs.cacheControl, customizer);
  }

  /** `Strict-Transport-Security`: on by default. */
  httpStrictTransportSecurity(customizer: Customizing<HstsConfig<H>>): this {
    return this.#enable(this.#configs.httpStrictTransportSecurity, customizer);
  }

  /** `X-Frame-Options`: on by default. */
  frameOptions(customizer: Customizing<FrameOptionsConfig<H>>): this {
    return this.#enable(this.#configs.frameOptions, customizer);
  }

  /** Turns on `Content-Security-Policy`, dropping any earlier settings for it. */
  contentSecurityPolicy(customizer: Customizing<ContentSecurityPolicyConfig<H>>): this {
    return this.#enable((this.#configs.contentSecurityPolicy = this.#newPolicyConfig()), customizer);
  }

  /** Turns on `Referrer-Policy`, dropping any earlier settings for it. */
  referrerPolicy(customizer: Customizing<ReferrerPolicyConfig<H>>): this {
    return this.#enable((this.#configs.referrerPolicy = new ReferrerPolicyConfig<H>(this)), customizer);
  }

  /** Turns on `Permissions-Policy`, dropping any earlier settings for it. */
  permissionsPolicyHeader(customizer: Customizing<PermissionsPolicyConfig<H>>): this {
    return this.#enable((this.#configs.permissionsPolicyHeader = new PermissionsPolicyConfig<H>(this)), customizer);
  }

  /** Turns on `Cross-Origin-Opener-Policy`, dropping any earlier settings for it. */
  crossOriginOpenerPolicy(customizer: Customizing<CrossOriginOpenerPolicyConfig<H>>): this {
    return this.#enable((this.#configs.crossOriginOpenerPolicy = new CrossOriginOpenerPolicyConfig<H>(this)), customizer);
  }

  /** Turns on `Cross-Origin-Embedder-Policy`, dropping any earlier settings for it. */
  crossOriginEmbedderPolicy(customizer: Customizing<CrossOriginEmbedderPolicyConfig<H>>): this {
    return this.#enable((this.#configs.crossOriginEmbedderPolicy = new CrossOriginEmbedderPolicyConfig<H>(this)), customizer);
  }

  /** Turns on `Cross-Origin-Resource-Policy`, dropping any earlier settings for it. */
  crossOriginResourcePolicy(customizer: Customizing<CrossOriginResourcePolicyConfig<H>>): this {
    return this.#enable((this.#configs.crossOriginResourcePolicy = new CrossOriginResourcePolicyConfig<H>(this)), customizer);
  }

  /** Turns off the default headers, so that only those named afterwards are written. */
  defaultsDisabled(): this {
    const { contentTypeOptions, xssProtection, cacheControl, httpStrictTransportSecurity, frameOptions } = this.#configs;
    for (const config of [contentTypeOptions, xssProtection, cacheControl, httpStrictTransportSecurity, frameOptions])
      config.disable();
    return this;
  }

  override configure(http: H): void {
    const builtIn = Object.values(this.#configs).filter((config) => config.enabled);
    const writers = [...builtIn.map((config) => config.writer), ...this.#added];
    Assert.state(writers.length > 0, 'headers() has no header left to write. Turn one on, or call headers.disable().');
    http.addFilter(this.postProcess(new HeaderWriterFilter(writers)));
    const policy = this.#configs.contentSecurityPolicy;
    if (policy.enabled) http.addFilterBefore(policy.nonceFilter, HeaderWriterFilter);
  }

  #enable<C extends { turn(enabled: boolean): unknown }>(config: C, customizer: Customizing<C>): this {
    config.turn(true);
    customize(config, customizer);
    return this;
  }

  #newPolicyConfig(): ContentSecurityPolicyConfig<H> {
    return new ContentSecurityPolicyConfig<H>(this, () => this.getRequestMatcherBuilder());
  }
}

export declare namespace HeadersConfigurer {
  type ContentTypeOptionsConfig<H extends HttpSecurityBuilder = HttpSecurity> = InstanceType<
    typeof HeadersConfigurer.ContentTypeOptionsConfig<H>
  >;
  type XXssConfig<H extends HttpSecurityBuilder = HttpSecurity> = InstanceType<typeof HeadersConfigurer.XXssConfig<H>>;
  type CacheControlConfig<H extends HttpSecurityBuilder = HttpSecurity> = InstanceType<
    typeof HeadersConfigurer.CacheControlConfig<H>
  >;
  type HstsConfig<H extends HttpSecurityBuilder = HttpSecurity> = InstanceType<typeof HeadersConfigurer.HstsConfig<H>>;
  type FrameOptionsConfig<H extends HttpSecurityBuilder = HttpSecurity> = InstanceType<
    typeof HeadersConfigurer.FrameOptionsConfig<H>
  >;
  type ContentSecurityPolicyConfig<H extends HttpSecurityBuilder = HttpSecurity> = InstanceType<
    typeof HeadersConfigurer.ContentSecurityPolicyConfig<H>
  >;
  type ReferrerPolicyConfig<H extends HttpSecurityBuilder = HttpSecurity> = InstanceType<
    typeof HeadersConfigurer.ReferrerPolicyConfig<H>
  >;
  type PermissionsPolicyConfig<H extends HttpSecurityBuilder = HttpSecurity> = InstanceType<
    typeof HeadersConfigurer.PermissionsPolicyConfig<H>
  >;
  type CrossOriginOpenerPolicyConfig<H extends HttpSecurityBuilder = HttpSecurity> = InstanceType<
    typeof HeadersConfigurer.CrossOriginOpenerPolicyConfig<H>
  >;
  type CrossOriginEmbedderPolicyConfig<H extends HttpSecurityBuilder = HttpSecurity> = InstanceType<
    typeof HeadersConfigurer.CrossOriginEmbedderPolicyConfig<H>
  >;
  type CrossOriginResourcePolicyConfig<H extends HttpSecurityBuilder = HttpSecurity> = InstanceType<
    typeof HeadersConfigurer.CrossOriginResourcePolicyConfig<H>
  >;
}
