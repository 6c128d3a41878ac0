// Where a grammar's own tests live, and how one is added or changed there.
import { TestRun } from '../../../engine/index.js';
import { withCounts, withItem } from '../../../engine/internal.js';

/**
 * A file that holds tests, and its notation. The functions see only the file's text, so they serve a buffer as well
 * as the disk. They leave the rest of the text as it is, and throw a RangeError for what the notation cannot say.
 */
export interface TestHome {
  path: string;
  /** For the items in a grammar: a home for each file that has some. Each reads all, and changes only its own. */
  parts?: TestHome[];
  read(text: string): TestRun;
  withItem(text: string, sentence: string, count: string, description?: string): string;
  /** By the indices that `read` gives the items. */
  withCounts(text: string, counts: Map<number, { count: string; starred?: boolean; readings?: string }>): string;
}

/** A test file in XLE's layout. */
export function testFileAt(path: string): TestHome {
  return {
    path,
    read: (text) => new TestRun(text),
    withItem: (text, sentence, count) => withItem(text, sentence, count),
    withCounts,
  };
}

/** The home of a grammar's tests, which need not exist yet: `english.test` for `english.lfg`. */
export function testHomeOf(grammar: string): TestHome {
  return testFileAt(grammar.replace(/(\.lfg\.glue|\.[^./]*)?$/, '.test'));
}
