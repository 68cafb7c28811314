; Arities are checked only when a call runs.
((class A () (method m () 1.0))
 (def a (new A ()))
 (a --> m (a)))
