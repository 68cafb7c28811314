// Lookup ignores the parameter list, and the frame holds every argument.
class Open { first() { x1 } }
call new Open().first(7)
