import { defineStereotype } from '../internal/stereotypes.js';

/** A component that holds business logic. */
export const Service = defineStereotype('Service');
