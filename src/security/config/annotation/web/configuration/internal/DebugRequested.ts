import { defineAnnotation } from '../../../../../../context/internal/annotations.js';

/** Marks a class whose `@EnableWebSecurity` asks for debugging. The configuration that it imports cannot import it back. */
export const DebugRequested = defineAnnotation('EnableWebSecurity');
