; Racket's brackets, comments and spellings of numbers.
([def x 10.] #| a #| nested |# comment |#
 {def y .5}
 (x / y))
