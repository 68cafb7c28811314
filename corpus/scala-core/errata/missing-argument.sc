// A body cannot reach its caller's variables.
class Id { first(Int): Int { x1 } }
val outer = 7;
call new Id().first()
