// XLE's grammar notation. The trees that this builds are typed in syntax.ts.
// Start rules: File OneField OneRule OneTemplate OneFeature OneEntry Operand

{
  var made = 0;
  // A whole file never fails, and noting what was expected at each place would cost a third of its time.
  if (options.startRule === 'File') peg$silentFails = 1;
  function passBlanks() {
    for (var c = input.charCodeAt(peg$currPos); c === 32 || (c >= 9 && c <= 12) || c === 0xfeff; ) c = input.charCodeAt(++peg$currPos);
    return true;
  }
  function passToQuote() {
    var next = input.indexOf('"', peg$currPos);
    if (next >= 0) peg$currPos = next;
    return next >= 0;
  }
  var run;
  function passKnownEntries() {
    run = options.reuse && options.reuse(peg$currPos);
    // The rule takes the last character itself, or the generator would think that it can match nothing.
    if (run) peg$currPos = run.next - 1;
    return run;
  }
  var meaning;
  function passConstructor() {
    meaning = input.startsWith(':$', peg$currPos) && options.readConstructor && options.readConstructor(input, peg$currPos, options.file);
    if (meaning && meaning.term) peg$currPos = meaning.end - 1;
    return meaning && meaning.term;
  }
  // location() counts lines, which doubles the cost of reading a lexicon.
  function at() { if ((++made & 4095) === 0 && options.poll) options.poll(peg$currPos); return peg$savedPos; }
  function unread() { return { kind: 'unread', at: at(), end: peg$currPos }; }
  function startsLine() { var i = peg$currPos; while (input[i - 1] === ' ' || input[i - 1] === '\t') i--; return input[i - 1] === '\n'; }
  // After a period too many, an entry's last word would become a headword, and the next headword its category.
  function endsEntry() {
    return input[peg$currPos - 1] === '.' && /^[ \t]*\n\s*\S+[ \t]+[A-Za-z][\w-]*[ \t]+(\*|XLE)\s/.test(input.substr(peg$currPos, 200));
  }
  var templateParameters = [];
  function unquote(text) { return text.includes('`') ? text.replace(/`([^])/g, '$1') : text; }
  function symbol(text) { return { kind: 'symbol', name: unquote(text), quoted: /`[^]$/.test(text), at: at() }; }
  function sequence(parts) { return parts.length === 1 ? parts[0] : { kind: 'sequence', parts: parts }; }
  function infix(first, rest) {
    return rest.reduce(function (left, next) { return { kind: next[0], left: left, right: next[1] }; }, first);
  }
  function postfix(body, bounds, schemata) {
    bounds.forEach(function (b) { body = { kind: 'repeat', body: body, min: b[0], max: b[1] }; });
    return schemata ? { kind: 'annotated', body: body, schemata: schemata } : body;
  }
}

// ---- Files and sections

File = _ sections:(s:(Section / Stray) _ { return s; })* { return sections; }

Section
  = name:SectionName "CONFIG" Version items:(!End i:(Field / Unread) _ { return i; })* Dashes?
    { return { type: 'CONFIG', name: name, at: at(), end: peg$currPos, items: items }; }
  / name:SectionName "RULES" Version items:(!End i:(Rule / Unread) _ { return i; })* Dashes?
    { return { type: 'RULES', name: name, at: at(), end: peg$currPos, items: items }; }
  / name:SectionName "TEMPLATES" Version items:(!End i:(Template / Unread) _ { return i; })* Dashes?
    { return { type: 'TEMPLATES', name: name, at: at(), end: peg$currPos, items: items }; }
  / name:SectionName "FEATURES" Version items:(!End i:(Feature / Unread) _ { return i; })* Dashes?
    { return { type: 'FEATURES', name: name, at: at(), end: peg$currPos, items: items }; }
  / name:SectionName "LEXICON" Version items:(Known / !End i:(Entry / Unread) _ { return i; })* Dashes?
    { return { type: 'LEXICON', name: name, at: at(), end: peg$currPos, items: items }; }
  / name:SectionName "MORPHOLOGY" Version items:(!End i:MorphologyLine _ { return i; })* Dashes?
    { return { type: 'MORPHOLOGY', name: name, at: at(), end: peg$currPos, items: items }; }

SectionName = a:$[^ \t-\f"]+ _ b:$[^ \t-\f"]+ _ { return a + ' ' + b; }
Version = _ "(" _ [0-9]+ "." [0-9]+ _ ")" _
Header = [^ \t-\f"]+ [ \t]+ [^ \t-\f"]+ [ \t]+ ("CONFIG" / "RULES" / "TEMPLATES" / "FEATURES" / "LEXICON" / "MORPHOLOGY") Version
Dashes = "----" "-"*
End = Dashes / Header / !.

// Its first piece is taken whatever it looks like, so that every text can be read.
Stray = StrayPiece (!Header StrayPiece)* (_ !Header (Comment / [^\n])+)* { return { type: 'stray', at: at(), text: text() }; }
StrayPiece = Comment / [^ \t-\f"]+ / [^\n]

// What no rule reads is passed over up to the next final period, so that one fault costs one item.
Unread
  = [“„] [^“”]* [“”] { return unread(); }
  / ("`" . / Comment / .) (!Period !("\n" [ \t]* End) ("`" . / Comment / .))* "."? { return unread(); }

Period = "." &([ \t-\f"] / "----" / !.)

// Each of these reads one item again, to learn what was expected where it failed.
OneField = Field .*
OneRule = Rule .*
OneTemplate = Template .*
OneFeature = Feature .*
OneEntry = Entry .*

// ---- CONFIG and MORPHOLOGY

Field = name:FieldName !("." [a-z]) _ values:(!Dashes v:FieldValue _ { return v; })* "."
  { return { kind: 'field', name: name, values: values, at: at() }; }

FieldName "the name of a field" = $[A-Za-z_-]+

FieldValue
  = sign:$[+*-]? "(" _ words:(w:FieldWord _ { return w; })* ")" { return { text: sign, words: words, at: at() }; }
  / FieldWord

FieldWord "a value" = ([<>] / ("`" . / !Period [^ \t-\f"()<>])+) { return { text: unquote(text()), at: at() }; }

MorphologyLine
  = "#" [^\n]* { return { kind: 'line', words: [] }; }
  / words:(w:MorphologyWord ([ \t] / Comment)* { return w; })+ ("#" [^\n]*)? { return { kind: 'line', words: words }; }
  / '"' .* { return unread(); }

MorphologyWord = !"#" ("`" . / [^ \t-\f"])+ { return { text: unquote(text()), at: at() }; }

// ---- RULES

Rule
  = mother:Category _ "-->" _ body:Expression runsOn:RuleEnd
    { return { kind: 'rule', mother: mother, body: body, at: at(), runsOn: runsOn }; }
  / head:Category _ parameters:Parameters? "=" _ body:Expression runsOn:RuleEnd
    { return { kind: 'macro', name: head.name, pattern: head.parameters, parameters: parameters || [], body: body, at: at(), runsOn: runsOn }; }

// Where the next rule plainly starts, a missing period is reported but costs neither rule.
RuleEnd = "." { return undefined; } / &(NextRule / NextMacro / Dashes) { return at(); }
NextRule = Category _ "-->"
NextMacro = Category _ Parameters? "="

Parameters = "(" _ names:(n:Name _ ("," _)? { return n; })* ")" _ { return names; }

Expression = first:Shuffle rest:(o:Boolean _ e:Shuffle { return [o, e]; })* { return infix(first, rest); }
Boolean "an operator" = "&" { return 'intersect'; } / "-" !"-" { return 'minus'; }
Shuffle = first:Order rest:(Comma _ e:Order { return ['shuffle', e]; })* { return infix(first, rest); }
Comma "an operator" = ","
Order = first:Ignore rest:(o:Precedence _ e:Ignore { return [o, e]; })* { return infix(first, rest); }
Precedence "an operator" = "<" { return 'precede'; } / ">" { return 'follow'; }
Ignore = first:Sequence rest:(Slash _ e:Sequence { return ['ignore', e]; })* { return infix(first, rest); }
Slash "an operator" = "/"
Sequence = parts:(!NextRule !NextMacro d:Daughter { return d; })* { return sequence(parts); }

Daughter
  = kind:Prefix _ body:Daughter { return { kind: kind, body: body }; }
  / body:Primary _ bounds:(b:Bounds _ { return b; })* schemata:Annotation? (Semicolon _)*
    { return postfix(body, bounds, schemata); }

Prefix "a category" = "~" { return 'complement'; } / "\\" { return 'except'; }
Semicolon = ";"
Annotation = ":" _ schemata:(!([&/-] [ \t-\f]) !NextRule s:Schema { return s; })* { return schemata; }

Bounds "an operator"
  = "*" { return [0, Infinity]; }
  / "+" { return [1, Infinity]; }
  / Count

Count = "#" min:Number max:("#" n:(Number / "*" { return Infinity; }) { return n; })? { return [min, max === null ? min : max]; }
Number = [0-9]+ { return Number(text()); }

Primary
  = Category
  / OpenGroup _ body:Expression "]" { return body; }
  / OpenOption _ body:Expression ")" { return { kind: 'repeat', body: body, min: 0, max: 1 }; }
  / OpenUnion _ first:Expression rest:("|" _ e:Expression { return e; })* "}" { return { kind: 'union', parts: [first].concat(rest) }; }
  / AnyCategory { return { kind: 'any' }; }
  / MacroSign _ call:MacroCall { call.at = at(); return call; }

OpenGroup "a category" = "["
OpenOption "a category" = "("
OpenUnion "a category" = "{"
AnyCategory "a category" = "?"
MacroSign "a category" = "@"

MacroCall
  = "(" _ name:Category _ args:MacroArgument* ")" { return { kind: 'call', callee: name, args: args }; }
  / name:Category { return { kind: 'call', callee: name, args: [] }; }

MacroArgument = d:Daughter !Relation { return d; } / s:Schema { return { kind: 'term', term: s }; }

Category = name:CategoryName parameters:CategoryParameters?
  { return { kind: 'category', name: name, parameters: parameters || undefined, at: at() }; }

CategoryName "a category"
  = "$" !CategoryLetter { return '$'; }
  / ![-'%] CategoryLetter+ { return unquote(text()); }

CategoryLetter = "`" . / !"-->" [^ \t-\f"“”„(){}[\]:;.,*+#/@|&~\\<>?=^!$]

CategoryParameters = "[" _ parameters:(p:CategoryParameter ("," _)? { return p; })+ "]" { return parameters; }

CategoryParameter = name:Name _ range:("$" _ "{" _ names:(n:Name _ ("," _)? { return n; })* "}" _ { return names; })?
  { return { name: name, range: range || undefined }; }

// ---- TEMPLATES and schemata

Template
  = name:Name _ parameters:Parameters? "=" _ &{ return templateParameters = parameters || []; }
    body:(!NextTemplate s:Schema { return s; })* runsOn:("." { return undefined; } / &NextTemplate { return at(); })
    { return { kind: 'template', name: name, parameters: parameters || [], body: body, at: at(), runsOn: runsOn }; }

// `NAME =` could also start an equation, but hardly one with a constant on its left and a constraint on its right.
NextTemplate
  = &{ return startsLine(); } !"%" name:Name !{ return name === 'TRUE' || templateParameters.includes(name); }
    (Parameters "=" / _ "=" _ ([@{~] / Operand _ Relation))

Schema
  = Not _ body:Schema { return { kind: 'not', body: body, at: at() }; }
  / left:Operand _ rest:(r:Relation _ right:Value _ { return [r, right]; })?
    { return rest ? { kind: 'relation', relation: rest[0][1], negated: rest[0][0], left: left, right: rest[1], at: at() } : left; }
  / Constructor

// XLE+Glue's `:$ MEANING : FORMULA`, which constructor.ts reads.
Constructor = &{ return passConstructor(); } . _ { return meaning.term; }

Not "a constraint" = "~"

Relation "a relation such as =" = negated:"~"? sign:Sign { return [negated !== null, sign]; }

Sign
  = "-->"
  / "=" [cC] !Letter !(_ [.;|)\]}]) { return '=c'; }
  / "="
  / "$<h>s" / "$<h<s"
  / "$" [cC] !Letter !(_ [.;|)\]}]) { return '$c'; }
  / "$" / "<<" / ">>"
  / $([<>] [hs] !Letter)
  / $([<>] &(_ [0-9]))

Letter = [a-zA-Z0-9\u00c0-\uffff]

Value = Operand / LoneComma { return symbol(','); }
LoneComma "a value" = ","

Operand = of:Designator restricted:(_ Backslash _ s:Symbol { return s; })*
  { return restricted.length > 0 ? { kind: 'restriction', of: of, attributes: restricted, at: at() } : of; }

Backslash "a relation such as =" = "\\"

Designator
  = OpenPath _ path:Path ")" { return { kind: 'path', path: path, at: at() }; }
  / Metavariable
  / TemplateSign _ call:TemplateCall { call.at = at(); return call; }
  / SemanticForm
  / OpenBraces _ first:Alternative rest:("|" _ a:Alternative { return a; })* "}"
    { return { kind: 'braces', alternatives: [first].concat(rest), at: at() }; }
  / OpenBrackets _ parts:Schema* "]" { return { kind: 'group', parts: parts, at: at() }; }
  / s:Symbol of:Projected? { return of ? { kind: 'projection', name: s.name, of: of, at: at() } : s; }

Projected = ProjectionSign _ of:Designator { return of; }
Alternative = parts:(s:Schema (LoneComma _)? { return s; })* { return parts; }

OpenPath "a constraint" = "("
OpenBraces "a constraint" = "{"
OpenBrackets "a constraint" = "["
TemplateSign "a constraint" = "@"
Quote "a constraint" = "'"
ProjectionSign "a relation such as =" = "::"

Metavariable "a constraint" = ([\^!*] / "M*" / "LS*" / "RS*" / "<-" / "->") { return { kind: 'metavariable', name: text(), at: at() }; }

TemplateCall
  = "(" _ name:Name _ args:Argument* ")" { return { kind: 'call', name: name, args: args }; }
  / name:Name { return { kind: 'call', name: name, args: [] }; }

Argument
  = s:Schema starred:(&{ return /\S/.test(input[peg$currPos - 1]); } "*" _)? (LoneComma _)?
    { return starred ? { kind: 'group', parts: [s, { kind: 'metavariable', name: '*', at: at() }], at: at() } : s; }
  / LoneComma _ { return symbol(','); }

SemanticForm = Quote _ name:FormName thematic:(_ "<" _ a:FormArgument* ">" _ { return a; })? nonThematic:FormArgument* "'"
  { return { kind: 'form', name: name, thematic: thematic || [], nonThematic: nonThematic, at: at() }; }

FormName "the name of a predicate" = ("`" . / [^'<(\n"])+ { return symbol(text().replace(/([^`\s])\s+$/, '$1')); }

FormArgument = a:(FormPath / FormSymbol) _ ("," _)? { return a; }
FormPath = OpenArgument _ path:Path ")" { return { kind: 'path', path: path, at: at() }; } / &[\^!@] d:Designator { return d; }
OpenArgument "an argument such as (^ SUBJ)" = "("
FormSymbol "an argument such as (^ SUBJ)" = SymbolLetter+ { return symbol(text()); }

Symbol "a constraint" = SymbolText ("[" [^ \t-\f"()[\]{}^!@=~]+ "]")? { return symbol(text()); }
Name "a name" = SymbolText { return unquote(text()); }
SymbolText = !"----" SymbolLetter (SymbolLetter / "'")*
SymbolLetter = [^ \t-\f"“”„‘(){}[\]=~$^!@\\<>':;.|*,`-] / "`" . / "-" !(">" / "->")

// ---- Paths: regular expressions over attributes. Which element is the designator is known only after expansion.

Path = first:Steps rest:(o:PathBoolean _ e:Steps { return [o, e]; })* { return infix(first, rest); }
PathBoolean "an attribute" = "&" { return 'intersect'; } / "-" &[ \t-\f] { return 'minus'; }
Steps = parts:Step+ { return sequence(parts); }

Step
  = kind:PathPrefix _ body:Step { return { kind: kind, body: body }; }
  / anchor:StepMetavariable _ { return { kind: 'term', term: anchor }; }
  / body:StepBody bounds:StepBounds* _ schemata:(OffPath _ s:Schema* (";" _)? { return s; })?
    { return postfix(body, bounds, schemata); }

PathPrefix "an attribute" = "~" { return 'complement'; } / "\\" { return 'except'; }
StepMetavariable "an attribute" = Metavariable
OffPath "an attribute" = ":"
StepBounds "an attribute" = Bounds / [ \t]+ "*" !(_ ")") { return [0, Infinity]; }

StepBody
  = name:AttributeName of:(StepProjection _ d:Designator { return d; })?
    { return { kind: 'term', term: of ? { kind: 'projection', name: name.name, of: of, at: at() } : name }; }
  / StepSign { return text() === '?' ? { kind: 'any' } : { kind: 'term', term: symbol('$') }; }
  / OpenSteps _ first:Path rest:("|" _ p:Path { return p; })* "}" { return { kind: 'union', parts: [first].concat(rest) }; }
  / OpenStepGroup _ path:Path "]" { return path; }
  / &[(@] term:Designator { return { kind: 'term', term: term }; }

StepProjection "an attribute" = "::"
StepSign "an attribute" = [?$]
OpenSteps "an attribute" = "{"
OpenStepGroup "an attribute" = "["

AttributeName "an attribute" = !([?&] / "-" [ \t-\f]) SymbolLetter (!("+" !SymbolLetter / "#" [0-9]) SymbolLetter)* { return symbol(text()); }

// ---- FEATURES

Feature = edit:$[+&!]? _ name:Name projection:$"::"? _ ranges:(":" _ r:FeatureRanges { return r; })? "."
  { return { kind: 'feature', edit: edit, name: name + projection, ranges: ranges || [], at: at() }; }

FeatureRanges
  = "{" _ first:FeatureRanges rest:("|" _ r:FeatureRanges { return r; })* "}" _ { return first.concat.apply(first, rest); }
  / "->" _ "$" _ "{" _ names:(n:Name _ { return n; })* "}" _ { return [{ kind: 'values', names: names }]; }
  / "->" _ "<<" _ "[" _ names:(n:Name p:$"::"? _ { return n + p; })* "]" _ { return [{ kind: 'attributes', names: names }]; }

// ---- LEXICON

// A run of entries that the last reading of this file found, as one item. See reuse.ts.
Known = &{ return passKnownEntries(); } . { return { kind: 'known', entries: run.entries }; }

Entry = headword:Headword _ first:Subentry rest:(";" _ s:Subentry? { return s; })* "."
  { return { kind: 'entry', headword: headword, subentries: [first].concat(rest.filter(Boolean)), at: at() }; }

Headword "a headword" = !([“„] [^ \t-\f]) ("`" . / [^ \t-\f"])+ !{ return endsEntry(); } { return unquote(text()); }

Subentry
  = name:EditMode _ &[.;] { return { kind: name, at: at() }; }
  / edit:SubentryEdit category:Category _ code:MorphCode _ schemata:Schema*
    { return { kind: 'subentry', edit: edit, category: category, code: code, schemata: schemata, at: at() }; }
  / edit:KeepOrDrop category:Category _ { return { kind: 'subentry', edit: edit, category: category, code: '', schemata: [], at: at() }; }

EditMode "a category" = "ETC" / "ONLY"
SubentryEdit "a category" = $[+!=-]?
KeepOrDrop "a category" = [=-]
MorphCode "a morph code (* or XLE)" = "*" / $[A-Za-z0-9_-]+

// A backquote at the end of a line quotes nothing that matters.
_ "white space" = &{ return passBlanks(); } (&["`] (Comment / "`" [ \t]* "\n") &{ return passBlanks(); })*

// A comment in doubled or tripled quotes may hold ordinary ones, so that it can switch off part of a grammar.
Comment
  = '"""' CommentBody '"""'
  / '""' ![ \t-\f"] CommentBody '""'
  / '"' &{ return passToQuote(); } '"'

CommentBody = ([^"]+ / '"' [^"]+ '"')*
