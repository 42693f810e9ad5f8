import { Condition } from '../../context/annotation/Condition.js';
import { Conditional } from '../../context/annotation/Conditional.js';
import { decorateSite, defineAnnotation, describeSite } from '../../context/internal/annotations.js';
import { Assert } from '../../lang/Assert.js';
import { equalsIgnoreAsciiCase } from '../../lang/internal/ascii.js';

/** The attributes of `@ConditionalOnProperty`. */
export interface PropertyConditionOptions {
  /** The same as `name`. */
  value?: string | readonly string[];
  prefix?: string;
  /** Each of these must match. */
  name?: string | readonly string[];
  /** Compared in any case. Without it, any value but "false" matches. */
  havingValue?: string | boolean;
  matchIfMissing?: boolean;
}

/** Registers a class or `@Bean` method only if properties have the value asked for. */
export const ConditionalOnProperty = defineAnnotation<PropertyConditionOptions, string | readonly string[]>(
  'ConditionalOnProperty',
  {
    many: true,
    onUse(site, { value = [], name = [], prefix = '', havingValue = '', matchIfMissing = false }) {
      const start = prefix === '' || prefix.endsWith('.') ? prefix : `${prefix}.`;
      const keys = [value, name].flat().map((each) => start + each);
      Assert.notEmpty(keys, () => `@ConditionalOnProperty on ${describeSite(site)} needs the name of a property`);
      const fits = (text: string | null): boolean => {
        if (text === null) return matchIfMissing;
        return havingValue === ''
          ? !equalsIgnoreAsciiCase(text.trim(), 'false')
          : equalsIgnoreAsciiCase(text.trim(), String(havingValue));
      };
      decorateSite(
        site,
        Conditional(Condition.of((context) => keys.every((key) => fits(context.getEnvironment().getProperty(key))))),
      );
    },
  },
);
