// What a grammar defines, listed and shown expanded: words, rules, macros, templates, features. Also the edges of a
// chart, as XLE's commands see them. Asking never changes the result of a parse.
export { inspectedChart } from './inspected-chart.js';
export { abbreviations, definitionsOf, hierarchiesOf, lookUp } from './look-up.js';
