// The trait after extends is the first mixin, so a later one wins, as in Scala.
trait Early { var it: Int; which(): Int { 1 } }
trait Late { which(): Int { 2 } }
class Both extends Early with Late { init() { it := 10 } }
val both = new Both();
load both.it + call both.which()
