import { defineStereotype } from '../../../context/internal/stereotypes.js';
import { Controller } from '../../../context/stereotype/Controller.js';
import { RESPONSE_BODIES } from './internal/marks.js';

/** A `@Controller` whose methods all have `@ResponseBody`. */
export const RestController = defineStereotype('RestController', Controller, (type) => RESPONSE_BODIES.put(true, type));
