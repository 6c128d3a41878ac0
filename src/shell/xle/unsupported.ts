// XLE's commands that xale does not have, each with the reason that the error message gives.

const UNSUPPORTED: [names: string, reason: string][] = [
  ['prolog', "the transfer system has no Prolog prompt; a rule's goals can call Prolog"],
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
