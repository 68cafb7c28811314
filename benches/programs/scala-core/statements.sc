// One long body: many variables, and a branch with a block for each.
var sum = 1;
val vNNN = load sum + 1;
if (0 < vNNN) { val next = load sum + vNNN; sum := next } else { sum := 0 };
load sum
