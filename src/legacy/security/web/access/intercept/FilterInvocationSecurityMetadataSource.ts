import { Interface } from '../../../../../lang/internal/interfaces.js';
import { SecurityMetadataSource } from '../../../access/SecurityMetadataSource.js';

/**
 * A SecurityMetadataSource whose secured objects are FilterInvocations.
 * @deprecated Use an `AuthorizationManager<RequestAuthorizationContext>`.
 */
@Interface({ methods: ['getAttributes', 'getAllConfigAttributes', 'supports'] })
export abstract class FilterInvocationSecurityMetadataSource extends SecurityMetadataSource {}
