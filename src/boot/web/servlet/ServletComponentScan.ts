import { ComponentScan, type ComponentScanOptions } from '../../../context/annotation/ComponentScan.js';
import { Import } from '../../../context/annotation/Import.js';
import { ImportSelector } from '../../../context/annotation/ImportSelector.js';
import { decorateSite, defineAnnotation, usesAt } from '../../../context/internal/annotations.js';
import { callStack, classesIn } from '../../../context/internal/scanning.js';
import type { Class } from '../../../lang/Class.js';
import { isWebComponent, ServletComponentsEnabled } from './internal/scannedComponents.js';

/** The attributes of `@ServletComponentScan`: where to look, besides where the class's component scan does. */
export type ServletComponentScanOptions = Pick<ComponentScanOptions, 'basePackages' | 'components'>;

/** Registers the listed and scanned classes that are marked `@WebFilter`, `@WebServlet` or `@WebListener`. They become beans. */
export const ServletComponentScan = defineAnnotation<ServletComponentScanOptions>('ServletComponentScan', {
  onUse(site, options) {
    const declaredAt = callStack();
    class ServletComponentSelector extends ImportSelector {
      async selectImports(): Promise<Class[]> {
        const found = [ServletComponentsEnabled, ...(options.components ?? [])];
        for (const { basePackages = [], exclude = [] } of [options as ComponentScanOptions, ...usesAt(site, ComponentScan)]) {
          for (const source of basePackages) {
            found.push(
              ...(await classesIn(source, declaredAt)).filter((type) => isWebComponent(type) && !exclude.includes(type)),
            );
          }
        }
        return found;
      }
    }
    decorateSite(site, Import(ServletComponentSelector));
  },
});
