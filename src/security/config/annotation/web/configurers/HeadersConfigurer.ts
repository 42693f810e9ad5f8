import { Assert } from '../../../../../lang/Assert.js';
import type { Lambda } from '../../../../../lang/Functions.js';
import { HeaderWriter } from '../../../../web/header/HeaderWriter.js';
import { HeaderWriterFilter } from '../../../../web/header/HeaderWriterFilter.js';
import { ReferrerPolicy } from '../../../../web/header/writers/ReferrerPolicyHeaderWriter.js';
import { buildsSecurity5 } from '../../../internal/buildsSecurity5.js';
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
  contentTypeOptions(customizer: Customizing<ContentTypeOptionsConfig<H>>): this;
  /** @deprecated Pass a customizer. */
  contentTypeOptions(): ContentTypeOptionsConfig<H>;
  contentTypeOptions(customizer?: Customizing<ContentTypeOptionsConfig<H>>): this | ContentTypeOptionsConfig<H> {
    return this.#enable(this.#configs.contentTypeOptions, customizer);
  }

  /** `X-XSS-Protection`: on by default. */
  xssProtection(customizer: Customizing<XXssConfig<H>>): this;
  /** @deprecated Pass a customizer. */
  xssProtection(): XXssConfig<H>;
  xssProtection(customizer?: Customizing<XXssConfig<H>>): this | XXssConfig<H> {
    return this.#enable(this.#configs.xssProtection, customizer);
  }

  /** `Cache-Control`: on by default. */
  cacheControl(customizer: Customizing<CacheControlConfig<H>>): this;
  /** @deprecated Pass a customizer. */
  cacheControl(): CacheControlConfig<H>;
  cacheControl(customizer?: Customizing<CacheControlConfig<H>>): this | CacheControlConfig<H> {
    return this.#enable(this.#configs.cacheControl, customizer);
  }

  /** `Strict-Transport-Security`: on by default. */
  httpStrictTransportSecurity(customizer: Customizing<HstsConfig<H>>): this;
  /** @deprecated Pass a customizer. */
  httpStrictTransportSecurity(): HstsConfig<H>;
  httpStrictTransportSecurity(customizer?: Customizing<HstsConfig<H>>): this | HstsConfig<H> {
    return this.#enable(this.#configs.httpStrictTransportSecurity, customizer);
  }

  /** `X-Frame-Options`: on by default. */
  frameOptions(customizer: Customizing<FrameOptionsConfig<H>>): this;
  /** @deprecated Pass a customizer. */
  frameOptions(): FrameOptionsConfig<H>;
  frameOptions(customizer?: Customizing<FrameOptionsConfig<H>>): this | FrameOptionsConfig<H> {
    return this.#enable(this.#configs.frameOptions, customizer);
  }

  /** Turns on `Content-Security-Policy`, dropping any earlier settings for it. */
  contentSecurityPolicy(customizer: Customizing<ContentSecurityPolicyConfig<H>>): this;
  /** @deprecated Pass a customizer. */
  contentSecurityPolicy(policyDirectives: string): ContentSecurityPolicyConfig<H>;
  contentSecurityPolicy(given: Customizing<ContentSecurityPolicyConfig<H>> | string): this | ContentSecurityPolicyConfig<H> {
    const config = (this.#configs.contentSecurityPolicy = this.#newPolicyConfig());
    return this.#enable(config, typeof given === 'string' ? void config.policyDirectives(given) : given);
  }

  /** Turns on `Referrer-Policy`, dropping any earlier settings for it. */
  referrerPolicy(customizer: Customizing<ReferrerPolicyConfig<H>>): this;
  /** @deprecated Pass a customizer. */
  referrerPolicy(policy?: ReferrerPolicy): ReferrerPolicyConfig<H>;
  referrerPolicy(given?: Customizing<ReferrerPolicyConfig<H>> | ReferrerPolicy): this | ReferrerPolicyConfig<H> {
    const config = (this.#configs.referrerPolicy = new ReferrerPolicyConfig<H>(this));
    return this.#enable(config, given instanceof ReferrerPolicy ? void config.policy(given) : given);
  }

  /** Turns on `Permissions-Policy`, dropping any earlier settings for it. */
  permissionsPolicyHeader(customizer: Customizing<PermissionsPolicyConfig<H>>): this {
    customize(this.permissionsPolicy(), customizer);
    return this;
  }

  /** @deprecated Use `permissionsPolicyHeader`. */
  permissionsPolicy(customizer?: Customizing<PermissionsPolicyConfig<H>>): PermissionsPolicyConfig<H> {
    this.#enable((this.#configs.permissionsPolicyHeader = new PermissionsPolicyConfig<H>(this)), customizer);
    return this.#configs.permissionsPolicyHeader;
  }

  /** Turns on `Cross-Origin-Opener-Policy`, dropping any earlier settings for it. */
  crossOriginOpenerPolicy(customizer: Customizing<CrossOriginOpenerPolicyConfig<H>>): this;
  /** @deprecated Pass a customizer. */
  crossOriginOpenerPolicy(): CrossOriginOpenerPolicyConfig<H>;
  crossOriginOpenerPolicy(customizer?: Customizing<CrossOriginOpenerPolicyConfig<H>>): this | CrossOriginOpenerPolicyConfig<H> {
    return this.#enable((this.#configs.crossOriginOpenerPolicy = new CrossOriginOpenerPolicyConfig<H>(this)), customizer);
  }

  /** Turns on `Cross-Origin-Embedder-Policy`, dropping any earlier settings for it. */
  crossOriginEmbedderPolicy(customizer: Customizing<CrossOriginEmbedderPolicyConfig<H>>): this;
  /** @deprecated Pass a customizer. */
  crossOriginEmbedderPolicy(): CrossOriginEmbedderPolicyConfig<H>;
  crossOriginEmbedderPolicy(
    customizer?: Customizing<CrossOriginEmbedderPolicyConfig<H>>,
  ): this | CrossOriginEmbedderPolicyConfig<H> {
    return this.#enable((this.#configs.crossOriginEmbedderPolicy = new CrossOriginEmbedderPolicyConfig<H>(this)), customizer);
  }

  /** Turns on `Cross-Origin-Resource-Policy`, dropping any earlier settings for it. */
  crossOriginResourcePolicy(customizer: Customizing<CrossOriginResourcePolicyConfig<H>>): this;
  /** @deprecated Pass a customizer. */
  crossOriginResourcePolicy(): CrossOriginResourcePolicyConfig<H>;
  crossOriginResourcePolicy(
    customizer?: Customizing<CrossOriginResourcePolicyConfig<H>>,
  ): this | CrossOriginResourcePolicyConfig<H> {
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
    if (policy.enabled && !buildsSecurity5(http)) http.addFilterBefore(policy.nonceFilter, HeaderWriterFilter);
  }

  /** Without a customizer, it gives the header's settings, to be left with `and()`. */
  #enable<C extends { turn(enabled: boolean): unknown }>(config: C, customizer: Customizing<C> | undefined): this | C {
    config.turn(true);
    customize(config, customizer);
    return customizer === undefined ? config : this;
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
