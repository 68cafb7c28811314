// Nothing counts the arguments.
class Id { first(Int): Int { x1 } }
call new Id().first(1, 2)
