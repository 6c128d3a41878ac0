import { Stopped } from '../../model/index.js';
import type { Diagnostic, Source, SourceLocation } from '../../text/index.js';
import { forWantOf, type Want } from './consequences.js';

/** Where something is written. Lines and columns are worked out only when they are shown. */
export interface Place {
  source: Source;
  offset: number;
}

/** A mistake in a grammar or a query. It ends the work on one declaration, sentence or query. */
export class Fault extends Error {
  constructor(
    message: string,
    readonly place: Place,
    readonly want?: Want,
  ) {
    super(message);
  }

  get diagnostic(): Diagnostic {
    return forWantOf(this.want, this.place.source.diagnose('error', this.place.offset, this.message));
  }
}

export function locate({ source, offset }: Place): SourceLocation {
  return source.locate(offset);
}

/** A place as it is named inside a message. */
export function cite(place: Place): string {
  const { file, line } = locate(place);
  return `${file}:${line}`;
}

/** Turns an overflow of the stack, in a walk over what is written at `place`, into a fault there. */
export function withinDepth<T>(place: Place, work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof RangeError && /call stack/.test(error.message))) throw error;
    throw new Fault('this term is nested too deeply', place);
  }
}

export class Report {
  readonly diagnostics: Diagnostic[] = [];

  error(place: Place, message: string): void {
    this.diagnostics.push(place.source.diagnose('error', place.offset, message));
  }

  warn(place: Place, message: string, want?: Want): void {
    this.diagnostics.push(forWantOf(want, place.source.diagnose('warning', place.offset, message)));
  }

  /** Does the work on one declaration. A fault in it is reported, and gives no value. */
  attempt<T>(place: Place, work: () => T): T | undefined {
    try {
      return withinDepth(place, work);
    } catch (error) {
      if (!(error instanceof Fault)) throw error;
      this.diagnostics.push(error.diagnostic);
      return undefined;
    }
  }
}

/** A Stopped that already says what was running. */
export class Runaway extends Stopped {
  constructor(
    readonly original: Stopped,
    readonly place: Place,
    running: string,
  ) {
    super(original.status, `${original.message}, in ${running}`);
  }
}
