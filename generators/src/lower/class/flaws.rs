//! Static errors: a name that is declared twice, or used outside its scope.

use crate::lower::fault::Grammar;
use crate::lower::fault::declarations::parameter_twice;
use crate::lower::fault::flaws::{Flaw, NAMES, Statics};

pub(super) static STATICS: Statics = Statics {
    flaws: &[NAMES, &[Flaw::Declaration(parameter_twice)]],
    grammar: GRAMMAR,
    unreached: "(while0 1.0 (block …))",
    outline: &[],
    rooms: |_| ["(".len(); 2],
};

/// `$` is a variable that is in scope.
#[rustfmt::skip]
const GRAMMAR: Grammar = &[
    ("START", &["(while0 1.0 (block (def $ #.0) %STMT))"]),
    ("VAR", &["$"]),
    ("NOTVAR", &["$z", "it", "peek", "OddTop"]),
    ("CLASS", &["OddTop", "OddLone"]),
    ("NOTCLASS", &["Missing", "$", "oddtop", "it"]),
    ("ARGUMENTS", &["", "?VAR", "?VAR ?VAR", "$ $ ?VAR"]),
    ("EXPR", &[
        "#.0", "?VAR", "(?VAR + ?VAR)", "(?VAR / ?VAR)", "(?VAR == ?VAR)", "(?VAR isa ?CLASS)",
        "(new ?CLASS (%ARGUMENTS))", "(?VAR --> it)", "(?VAR --> peek (%ARGUMENTS))",
    ]),
    ("STMT", &[
        "(?VAR = %EXPR)",
        "(?VAR --> it = %EXPR)",
        "(if0 %EXPR %BLOCK %BLOCK)",
        "(while0 %EXPR %BLOCK)",
        "(if0 $ (block (def £ %EXPR) (£ = $)) («$¦£» = $))",
        "(if0 «$¦£» ($ = $) (block (def £ %EXPR) (£ = $)))",
        "(while0 «$¦£» (block (def £ %EXPR) ($ = £)))",
        "($ = %EXPR)§%DECLARATION",
        "($ = «$¦£»)§(class Z£ (£) (method peek (£) £))",
        "($ = $)§(class Z£ () (method peek (£) «£¦$»))",
    ]),
    ("BLOCK", &[
        "%STMT",
        "(block %STMT %STMT)",
        "(block (def £ %EXPR) (def £b «£¦£b») %STMT)",
        "(block (def £ «$¦£b») (def £b £) %STMT)",
        "(block (def $ %EXPR) (def $ $) %STMT)",
        "(block (while0 $ (block (def £ $) (def £ £) ($ = £))) ($ = «$¦£»))",
        "(block (while0 $ (block (def $ $) ($ = $))) %STMT)",
    ]),
    ("BODY", &[
        "%EXPR",
        "(def £ %EXPR) %STMT £",
        "(def £ this) (while0 £ (block (def £b £) (£ = £b))) «£¦£b»",
    ]),
    ("DECLARATION", &[
        "†(class Z$ (it) (method peek ($) %BODY))",
        "†(class Z$ () (method peek ($a $ $b) %BODY) (method poke ($) %BODY))",
        "(class Z£ ()) (class Y£ (it)) (class «X£¦Z£» ())",
        "(class Z£ (it) (method it (it) it)) (class «Y£¦Z£» (it) (method it (it) it))",
        "(class Z£ (it that «other¦it»))",
        "(class Z£ (it «that¦it»))",
        "(class Z£ () (method peek () #.0) (method poke (a) a) (method «prod¦peek» (a) a))",
        "(class Z£ () (method peek (a «b¦a») a))",
        "(class Z£ () (method peek (a b) a) (method poke (a b c «d¦b») this))",
        "(class Z£ (it) (method peek () «(this --> it)¦it»))",
        "(class Z£ () (method peek (£) (def £b £) £b) (method poke () «this¦£»))",
        "(class Z£ () (method peek () (def £ this) £) (method poke () «this¦£»))",
        "(class Z£ () (method peek () (new «Y£¦X£» ()))) (class Y£ ())",
    ]),
    ("OddTop", &["(class OddTop (it) (method peek () this))"]),
    ("OddLone", &["(class OddLone ())"]),
];
