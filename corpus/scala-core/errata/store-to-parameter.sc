// A parameter is bound to the object itself, and not to a cell.
class Id { reset(n: Int): Int { n := 0; n } }
call new Id().reset(1)
