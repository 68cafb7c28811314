; `isa` has no failure rule.
((class A ())
 (def x 0.0)
 (x isa A))
