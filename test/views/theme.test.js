import { expect, test } from 'vitest';
import { detectAppearance, STYLE_NAMES, styleCodes } from '../../src/views/theme.js';

/** White, Solarized's cream, and a light grey. */
const BACKGROUNDS = [
  [255, 255, 255],
  [253, 246, 227],
  [238, 238, 238],
];

/** The colours from 16 on are the same in every terminal: a cube, and then greys. */
function rgb(index) {
  if (index >= 232) return Array(3).fill(8 + 10 * (index - 232));
  return [36, 6, 1].map((unit) => [0, 95, 135, 175, 215, 255][Math.floor((index - 16) / unit) % 6]);
}

/** As WCAG 2 defines it. */
function contrast(...colours) {
  const linear = (part) => (part <= 0.04045 ? part / 12.92 : ((part + 0.055) / 1.055) ** 2.4);
  const luminance = (colour) => [0.2126, 0.7152, 0.0722].reduce((sum, w, i) => sum + w * linear(colour[i] / 255), 0.05);
  return Math.max(...colours.map(luminance)) / Math.min(...colours.map(luminance));
}

test('every colour of the light theme has a contrast of 4.5 to 1', () => {
  expect(contrast(rgb(16), rgb(231))).toBeCloseTo(21);
  for (const style of STYLE_NAMES) {
    const codes = styleCodes(style, { styling: 'colour', light: true });
    expect(codes.replace(/[34]8;5;\d+/g, ''), `${style} uses the user's palette`).not.toMatch(/\d\d/);
    const [ink, paper] = [/38;5;(\d+)/, /48;5;(\d+)/].map((pattern) => pattern.exec(codes)?.[1]);
    for (const background of paper ? [rgb(paper)] : BACKGROUNDS)
      expect(contrast(rgb(ink ?? 16), background), style).toBeGreaterThanOrEqual(4.5);
  }
});

test('COLORFGBG says whether the background is light', () => {
  const lights = ['0;15', '0;default;7', '15;0', undefined].map(
    (COLORFGBG) => detectAppearance({ COLORFGBG }, true).light,
  );
  expect(lights).toEqual([true, true, false, undefined]);
});
