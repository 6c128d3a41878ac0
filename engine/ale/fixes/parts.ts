// Candidates that move or add whole descriptions, and the relaxations that show where a declaration fails.
import {
  type Candidate,
  closerOf,
  type Evidence,
  excerpt,
  insertion,
  isOpener,
  type Splice,
} from '../../fixes/index.js';
import { type Declaration, endOfTerm } from './declarations.js';

/** From one token to another. */
type Stretch = [first: number, last: number];

const DAUGHTERS_EXCHANGED = 1.5;
const ARGUMENTS_EXCHANGED = -4.5;
const ADDED = -2;

function exchange(passage: Declaration, stretches: [Stretch, Stretch], message: string, odds: number): Candidate {
  const { source, tokens } = passage;
  const [a, b] = stretches.map(([first, last]) => ({ from: tokens[first].from, to: tokens[last].to }));
  const splices = [
    { ...a, text: source.text.slice(b.from, b.to) },
    { ...b, text: source.text.slice(a.from, a.to) },
  ];
  return { passage, splices, message: `${message} exchanged in ${passage.title}`, odds };
}

/** The parts that commas divide a pair of brackets into. */
function partsOf({ tokens }: Declaration, open: number): Stretch[] {
  const parts: Stretch[] = [];
  for (let at = open + 1, end = closerOf(tokens, open); at < end; at = parts[parts.length - 1][1] + 2)
    parts.push([at, Math.max(at, endOfTerm(tokens, at))]);
  return parts;
}

/** Two daughters of a rule, two members of a list, or two arguments of a call. */
export function exchanges(passage: Declaration, { likeness }: Evidence): Candidate[] {
  const { tokens } = passage;
  const daughters = tokens.flatMap(({ text }, i): Stretch[] =>
    /^(cats?|sem_head)$/.test(text) && tokens[i + 1]?.text.startsWith('>') ? [[i, endOfTerm(tokens, i)]] : [],
  );
  const found = daughters.flatMap((a, i) =>
    daughters
      .slice(i + 1)
      .map((b, between) =>
        exchange(passage, [a, b], `daughters ${i + 1} and ${i + between + 2}`, DAUGHTERS_EXCHANGED - 2 * between),
      ),
  );
  tokens.forEach((token, open) => {
    const isCall = token.text === '(' && /^(macro|relation)$/.test(tokens[open - 1]?.role ?? '');
    const parts = isCall || token.text === '[' ? partsOf(passage, open) : [];
    parts.slice(1).forEach((b, i) => {
      const a = parts[i];
      const row = [tokens.slice(b[0], b[1] + 1), tokens.slice(a[1] + 1, b[0]), tokens.slice(a[0], a[1] + 1)].flat();
      const [gain] = likeness.ofSplicing(passage, a[0], b[1] + 1, [row]);
      const message = `${excerpt(passage, ...a)} and ${excerpt(passage, ...b)}`;
      if (row[0].text !== '|') found.push(exchange(passage, [a, b], message, ARGUMENTS_EXCHANGED + gain / 2));
    });
  });
  return found;
}

/** An entry's description, as the conjuncts at its top. */
function conjunctsOf(entry: Declaration): Stretch[] {
  const { tokens, operator } = entry;
  const isBracketed = tokens[operator + 1]?.text === '(' && closerOf(tokens, operator + 1) === tokens.length - 2;
  if (isBracketed) return partsOf(entry, operator + 1);
  const parts: Stretch[] = [];
  for (let at = operator + 1; at < tokens.length - 1; at = parts[parts.length - 1][1] + 2)
    parts.push([at, endOfTerm(tokens, at)]);
  return parts;
}

/** A conjunct that like entries have. It can only take solutions away. */
export function additions(passage: Declaration, entries: Declaration[]): Candidate[] {
  const textsOf = (entry: Declaration): string[] =>
    conjunctsOf(entry).map(([first, last]) =>
      entry.source.text.slice(entry.tokens[first].from, entry.tokens[last].to).replace(/%.*/g, '').replace(/\s+/g, ' '),
    );
  const own = new Set(textsOf(passage));
  const last = conjunctsOf(passage).at(-1);
  const weights = new Map<string, number>();
  let total = 0.1;
  for (const texts of entries.filter((entry) => entry !== passage).map(textsOf)) {
    const weight = (texts.filter((text) => own.has(text)).length / Math.max(own.size, texts.length)) ** 2;
    total += weight;
    for (const text of texts) if (weight > 0 && !own.has(text)) weights.set(text, (weights.get(text) ?? 0) + weight);
  }
  return [...(last ? weights : [])].map(([text, weight]) => ({
    passage,
    splices: [insertion(passage.tokens[last?.[1] ?? 0].to, `, ${text}`)],
    message: `${text} added to ${passage.title}`,
    odds: ADDED + 1 + Math.log(weight / total),
  }));
}

/**
 * For each token, the splices that put `_` in place of a description around it, the widest first. Unification only
 * narrows, so if the sentence fails with `_` there, it fails with anything. A principle's antecedent works the other
 * way round, and is only relaxed with the whole.
 */
export function relaxationsIn(passage: Declaration): Splice[][] {
  const { tokens, operator, kind, source } = passage;
  const over = (first: number, last: number, text: string): Splice => {
    const [from, to] = [tokens[first].from, tokens[last].to];
    // Prolog's clauses must keep their lines, or it would be started anew.
    return { from, to, text: text + source.text.slice(from, to).replace(/[^\n]/g, '') };
  };
  const last = tokens.length - 1;
  const whole =
    kind === 'constraint'
      ? [over(0, last, '')]
      : kind === 'entry' || kind === 'macro'
        ? [over(operator + 1, last - 1, '_')]
        : [];
  const open: { last: number; splice: Splice }[] = [];
  return tokens.map((token, i) => {
    while (open.length > 0 && open[open.length - 1].last < i) open.pop();
    if (i <= operator && kind !== 'clause') return kind === 'constraint' ? whole : [];
    const isDaughter = tokens[i - 1]?.text === '>' && /^(cat|sem_head)$/.test(tokens[i - 2].text) && isOpener(token);
    if (isDaughter || token.text === '@' || /^(feature|type|variable)$/.test(token.role ?? '')) {
      const end = token.role === 'type' || token.role === 'variable' ? i : endOfTerm(tokens, i);
      open.push({ last: end, splice: over(i, end, ' _') });
    }
    return [...whole, ...open.map(({ splice }) => splice)];
  });
}
