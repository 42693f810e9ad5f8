import { annotatedParameterCount, annotationAt, describeSite } from '../../../../context/internal/annotations.js';
import { Assert } from '../../../../lang/Assert.js';
import type { Class } from '../../../../lang/Class.js';
import { supertypesOf } from '../../../../lang/internal/interfaces.js';
import { MethodParameter } from '../../../../web/method/MethodParameter.js';
import { P } from '../P.js';

/** The position of each named parameter. `@P` wins over a binding's name, and an override's over those that it inherits. */
export function parameterNamesOf(type: Class, member: string | symbol): Map<string, number> {
  const names = new Map<string, number>();
  for (const supertype of supertypesOf(type)) {
    const site = { target: (supertype as Class).prototype as object, member };
    const own = new Set<string>();
    for (let index = 0; index < annotatedParameterCount(site); index++) {
      const name = annotationAt({ ...site, index }, P)?.value;
      if (name === undefined) continue;
      Assert.state(!own.has(name), `Two parameters of ${describeSite(site)}() have @P('${name}'). Rename one.`);
      own.add(name);
      if (!names.has(name)) names.set(name, index);
    }
  }
  const bound = MethodParameter.allOf(type, member as string).map((parameter) => parameter.getParameterName());
  bound.forEach((name, index) => {
    // A path variable and a parameter of one name would leave it to chance which the rule checks.
    if (name !== null && !names.has(name) && bound.indexOf(name) === bound.lastIndexOf(name)) names.set(name, index);
  });
  return names;
}
