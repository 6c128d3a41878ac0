// Sentences for the synthetic grammar of broad-lfg.mjs.
import { randomFrom } from '../engine/lfg/robust/salads.js';
import { FAMILIES, FRAMES, stemsFor } from './broad-lfg.mjs';

/** A grammatical sentence of so many words. Its open-class words are drawn evenly, so nearly all are new to the parser. */
export function broadSentence(entries, seed, length = 20) {
  const random = randomFrom(seed);
  const below = (limit) => Math.floor(random() * limit);
  const oneOf = (...ways) => ways[below(ways.length)]();
  const maybe = (odds, words) => (random() < odds ? ` ${words()}` : '');
  const word = (...words) => words[below(words.length)];
  const stem = () => below(stemsFor(entries));
  const verb = (frame, ending) =>
    `v${below(stemsFor(entries) / FRAMES.length) * FRAMES.length + FRAMES.indexOf(frame)}${ending}`;
  const k = () => below(FAMILIES.length);
  const plain = () =>
    `${word('the', 'the', 'a', 'a', 'every', 'its')}${maybe(0.4, () => `a${stem()}`)}${maybe(0.15, () => `m${stem()}`)} n${stem()}`;
  /** A verb phrase that lacks an object, in each conjunct if it has several. */
  const gapped = (ending) =>
    oneOf(
      () => verb('OPT-TRANS', ending),
      () => `${verb('CONTROL', ending)} to ${gapped('')}`,
      () => `${verb('SENTENTIAL', ending)} that ${word('Kim', 'it')} ${gapped('ed')}`,
      () => `${verb('OPT-TRANS', ending)} and ${gapped(ending)}`,
    );
  const np = () =>
    oneOf(
      plain,
      plain,
      () => word(`Name${stem()}`, `Name${stem()}`, 'it'),
      () => `${plain()} ${pp()}`,
      () => `${word(`quant${k()} `, '')}n${stem()}s`,
      () =>
        oneOf(
          () => `${plain()} and ${plain()}`,
          () => `${plain()} that ${vp('ed')}`,
          () => `${plain()} ${word('that', `rel${k()}`)} Kim ${gapped('ed')}`,
          () => `a a${stem()}er n${stem()} than ${np()}`,
        ),
    );
  const pp = () => `${word(`p${below(4)}`, `p${below(4)}`, `prep${k()}`)} ${np()}`;
  const vp = (ending) =>
    oneOf(
      () => `${verb('OPT-TRANS', ending)} ${np()}${maybe(0.5, pp)}${maybe(0.2, () => `a${stem()}ly`)}`,
      () => `${verb('DITRANS', ending)} ${plain()} ${np()}`,
      () => `${verb('PREPOSITIONAL', ending)} p0 ${np()}${maybe(0.2, () => `sub${k()} ${clause()}`)}`,
      () => `${verb('SENTENTIAL', ending)} that ${clause()}`,
      () => `${verb('CONTROL', ending)}${maybe(0.3, plain)} to ${vp('')}`,
      () => `${verb('OPT-TRANS', ending)} ${plain()} and ${verb('OPT-TRANS', ending)}${maybe(0.5, pp)}`,
    );
  /** A verb phrase whose object depends on something higher up. */
  const reaching = (object) =>
    `${oneOf(
      () => verb('OPT-TRANS', 'ed'),
      () => `${verb('CONTROL', 'ed')} to ${verb('OPT-TRANS', '')}`,
    )} ${object}${maybe(0.5, pp)}`;
  const clause = () =>
    random() < 0.7
      ? `${np()} ${vp('ed')}`
      : oneOf(
          () => `${np()} was ${verb('OPT-TRANS', 'ed')} ${pp()}`,
          () => `${np()} never ${reaching(`any n${stem()}`)}`,
          () => `${plain()} ${reaching('itself')}`,
        );
  const whole = () =>
    random() < 0.85
      ? clause()
      : oneOf(
          () => `what did ${np()} ${gapped('')}`,
          () => `${plain()} , ${np()} ${gapped('ed')}`,
          // Conjoined verbs get copies of a fronted adjunct, and its noun phrase would find no scope.
          () => `prep${k()} ${np()} , ${np()} ${reaching(np())}`,
        );
  for (;;) {
    const sentence = whole();
    if (sentence.split(' ').length === length) return `${sentence} .`;
  }
}
