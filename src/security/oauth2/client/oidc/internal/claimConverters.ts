import { Converter } from '../../../../../context/core/convert/converter/Converter.js';
import type { Lambda } from '../../../../../lang/Functions.js';
import type { MapLike } from '../../../../../lang/MapLike.js';
import { claimToBoolean, claimToInstant } from '../../../core/internal/claimValues.js';
import type { ClientRegistration } from '../../registration/ClientRegistration.js';

export type ClaimsConverter = Lambda<Converter<Map<string, unknown>, MapLike<unknown>>, 'convert'>;
export type ClaimsConverterFactory = (registration: ClientRegistration) => ClaimsConverter | null;

export function convertersOf(converters: Record<string, (value: unknown) => unknown>): Map<string, Converter<unknown, unknown>> {
  return new Map(Object.entries(converters).map(([claim, convert]) => [claim, Converter.of(convert)]));
}

/** The claims about a user that are not text. */
export const userClaimConverters = (): Map<string, Converter<unknown, unknown>> =>
  convertersOf({ email_verified: claimToBoolean, phone_number_verified: claimToBoolean, updated_at: claimToInstant });
