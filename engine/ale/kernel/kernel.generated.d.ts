// scripts/kernel.mjs writes the module that this describes.
import type { Arrays } from './arrays.js';

declare const compiled: { binary: string; addresses: Record<keyof Arrays, number> };
export default compiled;
