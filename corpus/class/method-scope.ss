; A method does not see the program's variables.
((class A () (method m () x))
 (def x 1.0)
 x)
