import { Import } from '../../../../context/annotation/Import.js';
import { decorateSite, defineAnnotation } from '../../../../context/internal/annotations.js';
import { WebMvcConfiguration } from '../../internal/WebMvcConfiguration.js';

/** Sets MVC up from the context's WebMvcConfigurer beans. Boot does that by itself. */
export const EnableWebMvc = defineAnnotation('EnableWebMvc', {
  onUse: (site) => decorateSite(site, Import(WebMvcConfiguration)),
});
