// Minimal Recursion Semantics, as plain data. A variable is named by its sort and a number, as `h1` and `x3` are.

export interface Predication {
  predicate: string;
  label: string;
  /** Roles in upper case, each with its variable. */
  roles: [role: string, variable: string][];
  /** A name or a number that it holds. */
  constant?: string;
}

export interface Mrs {
  top?: string;
  index?: string;
  relations: Predication[];
  /** Handle constraints, such as `h1 qeq h2`. */
  constraints: [high: string, relation: string, low: string][];
  /** What is known of each variable, such as its number. */
  properties: Record<string, [property: string, value: string][]>;
  /** One of its lists has no end, so there may be more to it. */
  isOpen?: boolean;
}
