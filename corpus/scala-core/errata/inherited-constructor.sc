// init is inherited like any method, even from a trait.
trait Starts { var it: Int; init(n: Int) { it := n } }
class Box extends Any with Starts {}
load new Box(4).it
