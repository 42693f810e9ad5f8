import { defineStereotype } from '../internal/stereotypes.js';

/** A component that stores data. */
export const Repository = defineStereotype('Repository');
