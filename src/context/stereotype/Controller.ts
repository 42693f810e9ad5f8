import { defineStereotype } from '../internal/stereotypes.js';

/** A component whose methods handle web requests. */
export const Controller = defineStereotype('Controller');
