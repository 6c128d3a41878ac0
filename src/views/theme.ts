// How styles look. On a dark background the sixteen standard colours are used, so the user's palette decides.

/** SGR parameters for each style: with colour, and without. */
const STYLES = {
  plain: ['', ''],
  faint: ['90', ''],
  heading: ['1', '1'],
  key: ['1;36', '1'],
  attribute: ['36', ''],
  value: ['', ''],
  type: ['32', ''],
  predicate: ['1;33', '1'],
  tag: ['35', ''],
  bracket: ['90', ''],
  category: ['1;34', '1'],
  word: ['33', ''],
  comment: ['3;90', '2'],
  keyword: ['1;35', '1'],
  call: ['32', ''],
  variable: ['35', ''],
  good: ['32', ''],
  warning: ['33', '1'],
  error: ['1;31', '1'],
  // These are laid over the styles above.
  different: ['1;4;31', '1;4'],
  fault: ['4;31', '4'],
  current: ['7', '7'],
  related: ['1;4', '1;4'],
  region: ['7', '7'],
  match: ['30;43', '4'],
  // The mode lines of the selected window, and of the others.
  bar: ['97;44', '7'],
  barName: ['1;97;44', '1;7'],
  idleBar: ['37;100', '4'],
  idleBarName: ['1;97;100', '1;4'],
} as const;

/**
 * Most palettes' yellow, green and cyan cannot be read on white. So on a light background each colour, or pair of
 * colours, gives way to fixed ones of the 256, with a contrast of at least 4.5 to 1.
 */
const ON_LIGHT: Record<string, string> = {
  31: '38;5;124',
  32: '38;5;22',
  33: '38;5;94',
  34: '38;5;25',
  35: '38;5;90',
  36: '38;5;23',
  90: '38;5;241',
  '30;43': '38;5;16;48;5;222',
  '97;44': '38;5;231;48;5;25',
  '37;100': '38;5;238;48;5;252',
  '97;100': '38;5;16;48;5;252',
};

export type Style = keyof typeof STYLES;

export const STYLE_NAMES = Object.keys(STYLES) as Style[];

export interface Appearance {
  /** `attributes` is bold, underline and reverse video alone. */
  styling: 'colour' | 'attributes' | 'none';
  ascii: boolean;
  /** Whether the background is light, where that is known. */
  light?: boolean;
}

export function styleCodes(style: Style, { styling, light }: Appearance): string {
  if (styling !== 'colour') return styling === 'none' ? '' : STYLES[style][1];
  const [codes] = STYLES[style];
  return light ? codes.replace(/\d\d.*/, (colours) => ON_LIGHT[colours] ?? colours) : codes;
}

const DRAWN = '┌└┐┘╭╰╮╯┤├│─┬┴┼…·●△‹›↑≠✓✗↵⟨⟩';
const ASCII = '++++/\\\\/++|-+++~.*^<>^#+x$<>';
const DRAWN_PATTERN = new RegExp(`[${DRAWN}]`, 'g');

/** Each drawing character has a stand-in of the same width, so no view needs to know of the fallback. */
export function inAscii(text: string): string {
  return text.replace(DRAWN_PATTERN, (character) => ASCII[DRAWN.indexOf(character)]);
}

/** What the environment says that the terminal can show. Without a locale it is taken to know UTF-8. */
export function detectAppearance(env: NodeJS.ProcessEnv, isTerminal: boolean): Appearance {
  const locale = env.LC_ALL || env.LC_CTYPE || env.LANG || 'UTF-8';
  const primitive = /^(dumb|vt\d+)$/.test(env.TERM ?? '');
  const styled = isTerminal && env.TERM !== 'dumb';
  return {
    styling: !styled ? 'none' : env.NO_COLOR || primitive ? 'attributes' : 'colour',
    ascii: (isTerminal && primitive) || !/utf-?8/i.test(locale),
    // Some terminals name their two colours there, the background last. 7 and 15 are the whites.
    light: env.COLORFGBG ? /;(7|15)$/.test(env.COLORFGBG) : undefined,
  };
}
