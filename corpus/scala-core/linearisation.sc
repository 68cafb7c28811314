// The last trait comes first, but one that the superclass already has keeps its place.
trait A { m(): Int { 1 } }
trait B { m(): Int { 2 } }
class Own extends Any with A { m(): Int { 3 } }
class AB extends Any with A with B {}
class Again extends Own with A {}
class BA extends Any with B with A {}
100 * call new AB().m() + 10 * call new Again().m() + call new BA().m()
