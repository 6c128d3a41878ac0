// Candidates that add an equation or a template call to an entry, a template or a daughter, as like ones have it.
import { addTo } from '../../collections/index.js';
import { type Candidate, commonPrefix, type Evidence, insertion, shareStem } from '../../fixes/index.js';
import { sequencesIn } from './daughters.js';
import type { Item } from './items.js';
import { afterOperand, type LfgToken } from './tokens.js';

/** Stands for a passage's own predicate in a schema that is copied from one to another. */
const LEMMA = '\0';
const ADDED = -2.5;
const MOST_FOR_A_HOST = 12;

interface Schema {
  /** On one line, and with `LEMMA`. */
  text: string;
  /** Schemata that differ only in spacing have one key. Those that say something of the same thing have one subject. */
  key: string;
  subject: string;
  names: string[];
}

/** What has schemata of its own: a subentry, a template, or a daughter. */
interface Host {
  item: Item;
  /** Hosts are compared within a sort, and are more alike if they have the same category. */
  sort: 'lexical' | 'daughter';
  category: string;
  schemata: Schema[];
  lemma?: string;
  /** Where a schema can be added, and what must then stand before and after it. */
  at: number;
  frame: [string, string];
}

/** The equations and calls between two tokens, those in disjunctions too. */
function schemataIn(item: Item, first: number, end: number, lemma?: string): Schema[] {
  const { tokens, source } = item;
  const found: Schema[] = [];
  for (let at = first; at < end; ) {
    const start = at;
    if (/^[{|}[\]]$/.test(tokens[at].text)) {
      at++;
      continue;
    }
    const sign = afterOperand(tokens, at);
    const isEquation = sign < end && /^(=c?|~=|\$)$/.test(tokens[sign].text);
    at = Math.min(end, isEquation ? afterOperand(tokens, sign + 1) : sign);
    if (!isEquation && tokens[start].text !== '@') continue;
    const own = tokens.slice(start, at);
    const words = own.map(({ text, role }) => (role && text === lemma ? LEMMA : text));
    const gapBefore = (i: number): string => (i > 0 && source.text.slice(own[i - 1].to, own[i].from) ? ' ' : '');
    found.push({
      text: words.map((word, i) => gapBefore(i) + word).join(''),
      key: words.join(' '),
      subject: isEquation ? words.slice(0, sign - start).join(' ') : (own.find(({ role }) => role)?.text ?? ''),
      names: own.flatMap(({ role, text }) => (role && /\p{L}/u.test(text) ? text : [])),
    });
  }
  return found;
}

function lemmaOf({ name, kind }: Item, tokens: LfgToken[]): string | undefined {
  const isOwn = ({ role, text }: LfgToken): boolean =>
    role === 'lemma' || (kind === 'entry' && role === 'value' && text.length > 2 && shareStem(text, name));
  const lemma = tokens.find(isOwn)?.text;
  return lemma?.startsWith('%') ? undefined : lemma;
}

function hostsIn(item: Item): Host[] {
  const { tokens, kind } = item;
  if (kind === 'rule') {
    return sequencesIn(item)
      .flat()
      .filter(({ first }) => tokens[first].role === 'category')
      .map(({ first, bare, last, semicolon }) => ({
        item,
        sort: 'daughter',
        category: tokens[first].text,
        schemata: schemataIn(item, bare + 2, last + 1),
        at: tokens[last].to,
        frame: last > bare ? [' ', ''] : [': ', semicolon === undefined ? ';' : ''],
      }));
  }
  const starts = tokens.flatMap(({ defines }, i) => (defines ? i : []));
  return starts.map((start, i) => {
    const first = kind === 'entry' ? start + 2 : tokens.findIndex(({ text }) => text === '=') + 1;
    let end = starts[i + 1] ?? tokens.length;
    while (end > start + 1 && /^([.;+!]|ETC|ONLY)$/.test(tokens[end - 1].text) && tokens[end - 2].role !== 'relation')
      end--;
    const lemma = lemmaOf(item, tokens.slice(first, end));
    const category = kind === 'entry' ? tokens[start].text : '';
    const schemata = schemataIn(item, first, end, lemma);
    return { item, sort: 'lexical', category, schemata, lemma, at: tokens[end - 1].to, frame: [' ', ''] };
  });
}

function equation(path: string, value: string, names: string[]): Schema {
  return { text: `(${path})=${value}`, key: `( ${path} ) = ${value}`, subject: `( ${path} )`, names };
}

export class Equations {
  private readonly hosts = new Map<Item, Host[]>();
  /** What a constraining equation somewhere asks for, by its last attribute. */
  private readonly demanded = new Map<string, string[]>();

  constructor(
    items: Item[],
    private readonly isGovernable: (attribute: string) => boolean,
  ) {
    for (const item of items.filter(({ kind }) => kind !== 'field')) {
      this.hosts.set(item, hostsIn(item));
      item.tokens.forEach(({ role, text, setting = [] }, i, tokens) => {
        if (role === 'value' && tokens[i - 1].text === '=c') addTo(this.demanded, setting[0], text);
      });
    }
  }

  /** Each schema that hosts like this one have, with the share of them that have it. */
  private modelsFor(host: Host): Map<string, { schema: Schema; share: number }> {
    const own = new Set(host.schemata.map(({ key }) => key));
    const models = new Map<string, { schema: Schema; share: number }>();
    let total = 0.1;
    for (const other of [...this.hosts.values()].flat()) {
      if (other === host || other.sort !== host.sort) continue;
      const common = other.schemata.filter(({ key }) => own.has(key)).length;
      const overlap = (common + 1) / (own.size + other.schemata.length - common + 1);
      const weight = overlap ** 2 * (other.category === host.category ? 1 : 0.03);
      total += weight;
      for (const schema of other.schemata) {
        const share = (models.get(schema.key)?.share ?? 0) + weight;
        if (!own.has(schema.key)) models.set(schema.key, { schema, share });
      }
    }
    for (const model of models.values()) model.share = Math.min(1, model.share / total);
    return models;
  }

  /** Equations that nothing in the grammar is a model for, but that the reasons call for. */
  private calledFor({ item, sort }: Host, mentioned: Iterable<string>): Schema[] {
    const unused = item.parameters.filter((name) => item.tokens.filter(({ text }) => text === name).length === 1);
    return [...mentioned, ...(unused.length > 0 ? [item.name, 'PRED'] : [])].flatMap((name) => {
      if (name === 'PRED') return sort === 'lexical' ? equation('^ PRED', `'${LEMMA}'`, [name]) : [];
      if (this.isGovernable(name)) return sort === 'daughter' ? equation(`^ ${name}`, '!', [name]) : [];
      const values =
        this.demanded.has(name) || name === item.name ? [...(this.demanded.get(name) ?? []), ...unused] : [];
      return [...new Set(values)].map((value) => equation(`^ ${name}`, value, [name, value]));
    });
  }

  /** A host without a predicate takes that of another form of its word, or else its headword or a parameter. */
  private lemmaFor({ item, lemma }: Host): string {
    if (lemma) return lemma;
    const { name, parameters, tokens } = item;
    if (item.kind !== 'entry')
      return (
        parameters.find((each) => tokens.filter(({ text }) => text === each).length === 1) ?? parameters[0] ?? '%stem'
      );
    const kin = [...this.hosts.values()]
      .flat()
      .filter((other) => other.lemma && other.item.kind === 'entry' && shareStem(other.item.name, name))
      .sort((a, b) => commonPrefix(b.item.name, name) - commonPrefix(a.item.name, name));
    return kin[0]?.lemma ?? tokens[0].text;
  }

  /** `mayMatter` says whether the sentence has a use for the daughters or subentries of a category. */
  additions(passage: Item, mayMatter: (category: string) => boolean, { clues }: Evidence): Candidate[] {
    return (this.hosts.get(passage) ?? []).flatMap((host) => {
      if (host.category && !mayMatter(host.category)) return [];
      const models = this.modelsFor(host);
      for (const schema of this.calledFor(host, clues.mentioned.keys()))
        models.set(schema.key, { schema, share: Math.max(0.1, models.get(schema.key)?.share ?? 0) });
      const subjects = new Set(host.schemata.map(({ subject }) => subject));
      const mention = ({ names = [] }: Candidate): number =>
        Math.max(0, ...names.map((name) => clues.mentioned.get(name) ?? 0));
      const lemma = this.lemmaFor(host);
      const owner = host.sort === 'daughter' ? `${host.category} in ${passage.title}` : passage.title;
      return [...models.values()]
        .map(({ schema: { text: model, subject, names }, share }): Candidate => {
          const text = model.replaceAll(LEMMA, lemma);
          const splices = [insertion(host.at, host.frame[0] + text + host.frame[1])];
          const odds = ADDED + Math.log(share / (1.1 - share)) - (subjects.has(subject) ? 4 : 0);
          return { passage, splices, message: `${text} added to ${owner}`, odds, names };
        })
        .sort((a, b) => b.odds + 3 * mention(b) - a.odds - 3 * mention(a))
        .slice(0, MOST_FOR_A_HOST);
    });
  }
}
