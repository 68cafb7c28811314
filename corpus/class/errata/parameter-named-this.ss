; The receiver is bound last.
((class A () (method m (this) (this isa A)))
 (def a (new A ()))
 (def x 5.0)
 (a --> m (x)))
