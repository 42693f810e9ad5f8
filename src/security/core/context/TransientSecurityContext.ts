import { Transient } from '../Transient.js';
import { SecurityContextImpl } from './SecurityContextImpl.js';

/** A context that is never kept in the session. */
@Transient
export class TransientSecurityContext extends SecurityContextImpl {}
