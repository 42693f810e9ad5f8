import { IllegalStateException } from '../Exceptions.js';

/** Loads an optional peer, turning its absence into an error that names the install command. */
export async function importOptional<T>(name: string, purpose: string, load: () => Promise<T>): Promise<T> {
  try {
    return await load();
  } catch (failure) {
    const { code, message } = failure as NodeJS.ErrnoException;
    if (!code?.endsWith('MODULE_NOT_FOUND') || !message.includes(`'${name}'`)) throw failure;
    throw new IllegalStateException(`${purpose} needs the package "${name}". Install it with: npm install ${name}`, failure);
  }
}
