import { RuntimeException } from '../../lang/Exceptions.js';

/** SAML is set up wrongly, or a document cannot be read. */
export class Saml2Exception extends RuntimeException {}
