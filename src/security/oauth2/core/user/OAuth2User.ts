import { Interface } from '../../../../lang/internal/interfaces.js';
import { OAuth2AuthenticatedPrincipal } from '../OAuth2AuthenticatedPrincipal.js';

/** A user who logged in at an OAuth 2.0 provider, described by that provider's attributes. */
@Interface({ methods: ['getName', 'getAttributes', 'getAuthorities'] })
export abstract class OAuth2User extends OAuth2AuthenticatedPrincipal {}
