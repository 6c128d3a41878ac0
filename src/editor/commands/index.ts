import type { Commands } from '../state/editor.js';
import { aleInterfaceCommands } from './ale-interface.js';
import { ambiguityCommands } from './ambiguity.js';
import { bracketCommands } from './brackets.js';
import { bufferCommands } from './buffers.js';
import { comparisonCommands } from './comparison.js';
import { compileCommands } from './compile.js';
import { controlCommands } from './control.js';
import { definitionCommands } from './definitions.js';
import { documentationCommands } from './documentation.js';
import { editingCommands } from './editing.js';
import { errorCommands } from './errors.js';
import { exportCommands } from './export.js';
import { factCommands } from './facts.js';
import { featureCommands } from './features.js';
import { fileCommands } from './files.js';
import { fixCommands } from './fixes.js';
import { generateCommands } from './generate.js';
import { helpCommands } from './help.js';
import { keepingCommands } from './keeping.js';
import { macroCommands } from './macros.js';
import { minibufferCommands } from './minibuffer.js';
import { motionCommands } from './motion.js';
import { nameCommands } from './names.js';
import { newEntryCommands } from './new-entry.js';
import { notationCommands } from './notation.js';
import { parseCommands } from './parse.js';
import { promptCommands } from './prompt.js';
import { rankingCommands } from './ranking.js';
import { readingCommands } from './readings.js';
import { replacingCommands } from './replacing.js';
import { searchCommands } from './search.js';
import { signatureCommands } from './signature.js';
import { signCommands } from './signs.js';
import { structureCommands } from './structure.js';
import { testCommands } from './tests.js';
import { transposingCommands } from './transposing.js';
import { treeCommands } from './tree.js';
import { variableCommands } from './variables.js';
import { whyCommands } from './why.js';
import { windowCommands } from './windows.js';
import { xleViewCommands } from './xle-views.js';

/** The one table that feeds the keymaps, the menu, the hints, `M-x`, `?` and the key reference. */
export const COMMANDS: Commands = {
  ...parseCommands,
  ...whyCommands,
  ...fixCommands,
  ...ambiguityCommands,
  ...rankingCommands,
  ...generateCommands,
  ...readingCommands,
  ...factCommands,
  ...signCommands,
  ...compileCommands,
  ...errorCommands,
  ...documentationCommands,
  ...testCommands,
  ...keepingCommands,
  ...newEntryCommands,
  ...definitionCommands,
  ...nameCommands,
  ...signatureCommands,
  ...structureCommands,
  ...featureCommands,
  ...xleViewCommands,
  ...comparisonCommands,
  ...treeCommands,
  ...promptCommands,
  ...exportCommands,
  ...fileCommands,
  ...windowCommands,
  ...bufferCommands,
  ...helpCommands,
  ...variableCommands,
  ...controlCommands,
  ...aleInterfaceCommands,
  ...searchCommands,
  ...replacingCommands,
  ...notationCommands,
  ...editingCommands,
  ...motionCommands,
  ...minibufferCommands,
  ...transposingCommands,
  ...bracketCommands,
  ...macroCommands,
};
