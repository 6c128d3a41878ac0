// XLE's commands that xale does not have, each with the reason that the error message gives.

const UNSUPPORTED: [names: string, reason: string][] = [
  [
    `create-transfer load-transfer-rules reload-transfer-rules transfer transfer-seq transfer-testfile translate
    create-translator translate-testfile run-xfs-testsuite run-xfr-testsuite run-synxfs-testsuite run-synxfr-testsuite
    run-multi-xfr-testsuite run-syn-multi-xfr-testsuite add-benchmark-menu benchmark-abbreviation
    set-current-xfr-sequence discriminant-check run-testsuite prolog benchmark tdbg xfr xml-xfr`,
    'it belongs to the transfer system',
  ],
  [
    'run-kr-testsuite run-semkr-testsuite sem kr xml-sem xml-kr',
    "it belongs to PARC's semantics and knowledge representation; window-to-sem shows Glue readings",
  ],
  [
    `show-input next-xle-focus show-chart-nav show-chart show-morphemes get-window-prop display-file winfo wm toplevel button label
    pack grid bind tk tkwait`,
    "it needs Tk's windows, and the workbench has panes",
  ],
  ['patterns', 'it calls a grammar library, which is native code'],
  ['encrypt-lexicon-file', 'xale neither writes nor reads encrypted files'],
];

const UNSUPPORTED_IN_TCL = `namespace package interp trace binary socket vwait update fileevent fblocked fcopy load unload
  coroutine yield yieldto tailcall zlib case history unknown auto_load auto_import auto_mkindex auto_reset pkg_mkIndex`;

export function whyUnsupported(name: string): string | undefined {
  if (UNSUPPORTED_IN_TCL.split(/\s+/).includes(name)) return `xale's Tcl does not have the command "${name}"`;
  const reason = UNSUPPORTED.find(([names]) => names.split(/\s+/).includes(name))?.[1];
  return reason && `xale does not have XLE's command "${name}": ${reason}`;
}
