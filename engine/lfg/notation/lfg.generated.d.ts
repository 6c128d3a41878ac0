import type { readConstructor } from './constructor.js';
import type { Reuse } from './reuse.js';

declare const parser: {
  parse(
    text: string,
    options: {
      startRule: string;
      poll?: (offset: number) => void;
      reuse?: Reuse;
      readConstructor?: typeof readConstructor;
      file?: string;
    },
  ): unknown;
};
export default parser;
