; Under WRONG PITCH the method's x would replace the caller's, and give 4.0.
((class A () (method m () (def x 2.0) x))
 (def x 1.0)
 (def a (new A ()))
 (def y (a --> m ()))
 (x + y))
