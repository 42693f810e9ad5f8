import type { TargetType } from '../../../core/convert/TargetType.js';
import { defineAnnotation } from '../../../internal/annotations.js';

/** Injects text such as `${server.port:8080}`, converted to the declared type or to `type`. */
export const Value = defineAnnotation<{ value: string; type?: TargetType }, string>('Value');
