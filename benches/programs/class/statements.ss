; One long body: many variables, and a branch with a block for each.
((def zero 0.0)
 (def sum 1.0)
 (def vNNN (sum + zero))
 (if0 zero (block (def next (sum + vNNN)) (vNNN = next)) (sum = zero))
 sum)
