// Sealing is hopeful: what no constraint is known to reach from above is left out of an edge's state. If a constraint
// does reach it, its place is opened for the rest of the sentence and the edges that sealed it are solved again.
import { type Attribute, MEMBERS } from './attributes.js';

const LONGEST_RUN = 4;

/** A path from the root of a state. */
export class Place {
  opened = false;
  /** The list of `Places.reliedOn` that it was last put in. */
  listedIn: Place[] | undefined = undefined;
  /** By the attribute's number. */
  private readonly children: (Place | undefined)[] = [];

  constructor(
    readonly id: number,
    private readonly places: Places,
    readonly attribute?: Attribute,
    /** It stands for a sealed structure that holds the node under `attribute`, rather than the other way round. */
    readonly upward = false,
    /** How often the path has its last attribute in a row. */
    private readonly run = 1,
  ) {}

  child(attribute: Attribute): Place {
    // Sets nest as deep as the sentence is long, and every level is treated alike.
    if (attribute === MEMBERS && this.attribute === MEMBERS) return this;
    // So are the levels of a long gap, or each would have to be reopened in its turn.
    if (attribute === this.attribute && this.run === LONGEST_RUN) return this;
    let child = attribute.id < this.children.length ? this.children[attribute.id] : undefined;
    if (!child) {
      child = this.places.create(
        attribute,
        this === this.places.above,
        attribute === this.attribute ? this.run + 1 : 1,
      );
      while (this.children.length < attribute.id) this.children.push(undefined);
      this.children[attribute.id] = child;
    }
    return child;
  }

  get hasChildren(): boolean {
    return this.children.length > 0;
  }

  /** Whoever finds it shut relies on that. */
  get isOpen(): boolean {
    this.places.relyOn(this);
    return this.opened;
  }

  opens(attribute: Attribute): boolean {
    return this.child(attribute).isOpen;
  }

  open(): void {
    this.opened = true;
  }
}

/** What one sentence keeps open. */
export class Places {
  private count = 0;
  private readonly doomed = new Map<object | string, Place>();
  /** The shut places that the current step has depended on: its result holds until one of them is opened. */
  reliedOn: Place[] = [];
  /** Paths from an edge's f-structure. */
  readonly root = this.create();
  /** Paths from other nodes that a state needs: tree nodes, and those that waiting constraints refer to. */
  readonly aside = this.create();
  /** Paths from what an uncertain path is equated with, which is sure to meet another structure. */
  readonly target = this.create();
  /** Its children are the attributes that inside-out paths climb. */
  readonly above = this.create();

  /** With `sealsAtoms`, plain values are sealed as well as structures. That packs better, and reopens more often. */
  constructor(readonly sealsAtoms: boolean) {}

  create(attribute?: Attribute, upward = false, run = 1): Place {
    return new Place(this.count++, this, attribute, upward, run);
  }

  relyOn(place: Place): void {
    if (place.opened || place.listedIn === this.reliedOn) return;
    place.listedIn = this.reliedOn;
    this.reliedOn.push(place);
  }

  /** Paths from the doomed states of one kind of edge. Few of them are ever reached, so they start shut. */
  ofDoomed(kind: object | string): Place {
    const place = this.doomed.get(kind) ?? this.create();
    this.doomed.set(kind, place);
    return place;
  }

  openPath(path: Attribute[]): void {
    let place = this.root;
    for (const attribute of path) {
      place = place.child(attribute);
      place.open();
    }
  }
}

export function joined(these: Place[], those: Place[]): Place[] {
  const more = these === those ? [] : those.filter((place) => !these.includes(place));
  return more.length === 0 ? these : these.concat(more);
}

/** Thrown where a constraint reaches what was sealed. */
export class Reopen {
  constructor(readonly places: Place[]) {}
}
