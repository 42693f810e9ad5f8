import { Configuration } from '../context/annotation/Configuration.js';
import { defineStereotype } from '../context/internal/stereotypes.js';
import type { ComponentOptions } from '../context/stereotype/Component.js';
import type { Class } from '../lang/Class.js';

type Others = Class | string | readonly (Class | string)[];

/** The attributes of `@AutoConfiguration`. Others are given as classes or class names; absent ones are passed over. */
export interface AutoConfigurationOptions extends ComponentOptions {
  before?: Others;
  after?: Others;
}

/** A configuration that is applied after the application's own, so that its conditions can see those beans. */
export const AutoConfiguration = defineStereotype<AutoConfigurationOptions>('AutoConfiguration', Configuration);
