import { CorsConfiguration } from '../../../cors/CorsConfiguration.js';
import type { CorsConfigurationSource } from '../../../cors/CorsConfigurationSource.js';
import { UrlBasedCorsConfigurationSource } from '../../../cors/UrlBasedCorsConfigurationSource.js';

/** The CORS rules of one pattern. They start as any origin and header, GET, HEAD and POST, and half an hour. */
export class CorsRegistration {
  #rules = new CorsConfiguration().applyPermitDefaultValues();

  allowedOrigins(...origins: string[]): this {
    this.#rules.setAllowedOrigins(origins);
    return this;
  }

  allowedOriginPatterns(...patterns: string[]): this {
    if (this.#rules.getAllowedOrigins()?.join() === '*') this.#rules.setAllowedOrigins(null);
    this.#rules.setAllowedOriginPatterns(patterns);
    return this;
  }

  allowedMethods(...methods: string[]): this {
    this.#rules.setAllowedMethods(methods);
    return this;
  }

  allowedHeaders(...headers: string[]): this {
    this.#rules.setAllowedHeaders(headers);
    return this;
  }

  exposedHeaders(...headers: string[]): this {
    this.#rules.setExposedHeaders(headers);
    return this;
  }

  allowCredentials(allow: boolean): this {
    this.#rules.setAllowCredentials(allow);
    return this;
  }

  allowPrivateNetwork(allow: boolean): this {
    this.#rules.setAllowPrivateNetwork(allow);
    return this;
  }

  /** In seconds. */
  maxAge(seconds: number): this {
    this.#rules.setMaxAge(seconds);
    return this;
  }

  combine(other: CorsConfiguration): this {
    this.#rules = this.#rules.combine(other);
    return this;
  }

  /** @internal */
  getCorsConfiguration(): CorsConfiguration {
    return this.#rules;
  }
}

/** Collects CORS rules by path pattern. The first pattern that matches applies. */
export class CorsRegistry {
  readonly #registrations = new Map<string, CorsRegistration>();

  addMapping(pathPattern: string): CorsRegistration {
    const registration = new CorsRegistration();
    this.#registrations.set(pathPattern, registration);
    return registration;
  }

  /** @internal Null when there are no rules. */
  getSource(): CorsConfigurationSource | null {
    const source = new UrlBasedCorsConfigurationSource();
    for (const [pattern, registration] of this.#registrations)
      source.registerCorsConfiguration(pattern, registration.getCorsConfiguration());
    return this.#registrations.size > 0 ? source : null;
  }
}
