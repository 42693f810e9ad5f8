import type * as ClassTransformer from 'class-transformer';
import type { MetadataStorage } from 'class-transformer/types/MetadataStorage.js';
import { onFirstUse } from './onFirstUse.js';

export const transformer = onFirstUse<typeof ClassTransformer>('class-transformer');

const storage = onFirstUse<{ defaultMetadataStorage: MetadataStorage }>('class-transformer/cjs/storage.js');

/** What class-transformer's decorators have recorded, which its main module keeps to itself. */
export const transformerMetadata = (): MetadataStorage => storage().defaultMetadataStorage;
