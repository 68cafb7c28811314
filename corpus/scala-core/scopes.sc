// An initialiser sees the outer variable, and a block ends its locals.
var x = 1;
val inner = { var x = load x + 1; load x };
10 * inner + load x
