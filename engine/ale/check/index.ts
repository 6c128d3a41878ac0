// The warnings that only `xale check` gives, because they take a pass over the whole grammar. None changes a parse.
export { checkDeclarations } from './declarations.js';
export { checkMisread } from './misread.js';
export { checkOverlaps } from './overlaps.js';
export { checkPrinciples } from './principles.js';
export { checkUnmatched } from './unmatched.js';
