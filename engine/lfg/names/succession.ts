const MOST_SEARCHES = 50;

/**
 * Values by key, where one version's keys come in nearly the order of the last version's. Following that order is
 * several times as fast as looking each of a large lexicon's entries up in a map.
 */
export class Succession<K, V> {
  private readonly keys: K[] = [];
  private readonly values: V[] = [];
  private next = 0;
  private misses = 0;
  private places?: Map<K, number>;

  constructor(private earlier?: Succession<K, V>) {}

  /** The key's value in the last version. */
  take(key: K): V | undefined {
    if (!this.earlier) return undefined;
    const { keys, values } = this.earlier;
    const place = keys[this.next] === key ? this.next : this.seek(key, keys);
    if (place < 0) return undefined;
    this.next = place + 1;
    return values[place];
  }

  add(key: K, value: V): void {
    this.keys.push(key);
    this.values.push(value);
  }

  /** Lets go of the last version. */
  close(): void {
    this.earlier = undefined;
    this.places = undefined;
  }

  /** An edit leaves a few keys out of step. Only for many is a map worth making. */
  private seek(key: K, keys: K[]): number {
    if (++this.misses <= MOST_SEARCHES) return keys.indexOf(key);
    this.places ??= new Map(keys.map((each, place) => [each, place]));
    return this.places.get(key) ?? -1;
  }
}
