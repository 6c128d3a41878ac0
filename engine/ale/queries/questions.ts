// What to satisfy in order to show a goal, a macro call or a declaration as a structure.
import {
  Builder,
  type Description,
  everyPart,
  type Goal,
  type Question,
  splitGoal,
  type Translator,
} from '../clauses/index.js';
import { lexicalRuleParts } from '../lexicon/index.js';
import { ruleParts, splitLine } from '../parser/index.js';
import { argumentsOf, compound, match, operands, type Term, variable, variablesOf } from '../reader/index.js';

export interface LabelledQuestion extends Question {
  labels: string[];
}

export type QuestionReader = (copy: Term, translator: Translator) => LabelledQuestion;

type Root = [label: string, description: Description];

function asking(roots: Root[], goal?: Goal): LabelledQuestion {
  return { labels: roots.map(([label]) => label), descriptions: roots.map(([, description]) => description), goal };
}

/** Takes the arguments out of a goal's calls, left to right, leaving variables that name them. */
function takeArguments(goal: Goal, translator: Translator, prefix = ''): Root[] {
  const roots: Root[] = [];
  const waiting: Goal[] = [goal];
  for (let part = waiting.pop(); part; part = waiting.pop()) {
    if ('parts' in part) waiting.push(...part.parts.toReversed());
    if (part.kind === 'if') waiting.push(part.alternative, part.consequent, part.condition);
    if (part.kind !== 'call' && part.kind !== 'identical') continue;
    const make = new Builder(part.origin.place);
    const name =
      part.kind === 'call' ? translator.scope.names.names[part.procedure].replace(/^the relation |\/\d+$/g, '') : '=@';
    part.args = part.args.map((argument, i) => {
      const node = make.node(variable(make.place));
      roots.push([`${prefix}${name} #${i + 1}`, { kind: 'and', parts: [node, argument], origin: make.origin }]);
      return node;
    });
  }
  return roots;
}

function goalRoots(term: Term | undefined, translator: Translator): Root[] {
  return term ? takeArguments(translator.goal(term), translator, 'GOAL ') : [];
}

function headRoots(head: Term, translator: Translator): Root[] {
  return argumentsOf(head).map((argument, i) => [`${head.name} #${i + 1}`, translator.description(argument)]);
}

export const askDescription: QuestionReader = (term, translator) => asking([['', translator.description(term)]]);

/** As in ALE, all the arguments are built before any goal runs. */
export const askGoal: QuestionReader = (term, translator) => {
  const goal = translator.goal(term);
  return asking(takeArguments(goal, translator), goal);
};

/** A macro's body, with those variables of the call that name nodes in it. */
function askMacro(call: Term, body: Term, translator: Translator): LabelledQuestion {
  const parameters = variablesOf(call);
  const description = translator.description(body);
  const named = new Set(everyPart(description).flatMap((part) => (part.kind === 'variable' ? part.variable : [])));
  const make = new Builder(call.place);
  const roots = parameters
    .filter((parameter) => named.has(parameter))
    .map((parameter): Root => [parameter.name, make.node(parameter)]);
  return asking([...roots, ['ABBREVIATES', description]]);
}

export const askCall: QuestionReader = (call, translator) =>
  askMacro(call, compound('@', [call], call.place), translator);

/** What holds of a node once the principle has fired on it. */
export const askPrinciple: QuestionReader = (term, translator) => {
  const [left, right] = argumentsOf(term);
  const [consequent, goal] = splitGoal(right);
  const both = compound(',', [operands(left, '^').at(-1) ?? left, consequent], term.place);
  return asking([['', translator.description(both)], ...goalRoots(goal, translator)]);
};

/** Goals are shown by their arguments, and not run. */
export const DECLARATION_QUESTIONS = {
  macro(term, translator) {
    const [head, body] = argumentsOf(term);
    if (term.name !== ':=') return askMacro(head, body, translator);
    // It is expanded as a call, so that the guards of its parameters hold.
    const parameters = argumentsOf(head).map((parameter) => match(parameter, '-', 2)?.[0] ?? parameter);
    return askCall(compound(head.name, parameters, head.place), translator);
  },
  rule(term, translator) {
    const { mother, lines } = ruleParts(term);
    const roots = lines
      .map(splitLine)
      .flatMap(([keyword, content]): Root[] =>
        keyword.endsWith('goal')
          ? goalRoots(content, translator)
          : [[keyword.toUpperCase(), translator.description(content)]],
      );
    return asking([['MOTHER', translator.description(mother)], ...roots]);
  },
  'lexical-rule'(term, translator) {
    const { input, output, goal } = lexicalRuleParts(term);
    return asking([
      ['INPUT', translator.description(input)],
      ['OUTPUT', translator.description(output)],
      ...goalRoots(goal, translator),
    ]);
  },
  clause(term, translator) {
    const [head, body] = argumentsOf(term);
    return asking([...headRoots(head, translator), ...goalRoots(body, translator)]);
  },
  function(term, translator) {
    const [head, result] = argumentsOf(term);
    return asking([...headRoots(head, translator), ['RESULT', translator.description(result)]]);
  },
  constraint(term, translator) {
    const [description, goal] = splitGoal(argumentsOf(term)[1]);
    return asking([['', translator.description(description)], ...goalRoots(goal, translator)]);
  },
} satisfies Record<string, QuestionReader>;
