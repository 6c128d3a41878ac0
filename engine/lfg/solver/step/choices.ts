/**
 * The choices that waiting constraints make in one run. They act again from the start for each sequence of choices,
 * and the same sequence gives the same analysis later.
 */
export class Choices {
  private readonly limits: number[] = [];
  private used = 0;

  constructor(private readonly taken: number[] = []) {}

  pick(count: number): number {
    if (this.used === this.taken.length) this.taken.push(0);
    this.limits[this.used] = count;
    return this.taken[this.used++];
  }

  record(): number[] {
    return this.taken.slice(0, this.used);
  }

  /** Moves on to the next sequence, if there is one. */
  next(): boolean {
    let last = this.used - 1;
    while (last >= 0 && this.taken[last] + 1 === this.limits[last]) last--;
    this.used = 0;
    this.taken.length = last + 1;
    if (last >= 0) this.taken[last]++;
    return last >= 0;
  }
}
