/**
 * What the readers of both formalisms share: a `Reading` of each version of the files, and the `Items` of the last.
 * Syntax errors need no items, so those are brought up to date only when they are asked for.
 */
export abstract class Versions<Reading, Items extends { reading: Reading }> {
  private indexed?: Items;

  constructor(
    protected readonly main: string,
    protected last?: Reading,
  ) {}

  protected abstract itemsOf(reading: Reading, earlier?: Items): Items;

  protected get reading(): Reading {
    if (!this.last) throw new Error('the grammar has not been read');
    return this.last;
  }

  protected get all(): Items {
    if (this.indexed?.reading !== this.reading) this.indexed = this.itemsOf(this.reading, this.indexed);
    return this.indexed;
  }
}
