// From bytes to text that can be cited: files, encodings, lines and columns, spelling, diagnostics. `readSource`
// normalises every file (composed accents, `\n` line ends), so words compare alike whatever wrote them.
export { changeBetween, sharedLines } from './changes.js';
export { type Diagnostic, GrammarError, type SourceLocation } from './diagnostics.js';
export { type DecodedText, decodeText, encodeText, encodingNamed, type TextFormat } from './encoding.js';
export { readBytes, readWholeFile, stampOf } from './files.js';
export { findNamedFile, glueSourceOf } from './named-files.js';
export { DECIMAL } from './numbers.js';
export { normalizeText, readSource, Source, type SourceReader } from './source.js';
export { didYouMean, editDistance, nearSpellings } from './spelling.js';
export { escapeXml } from './xml.js';
