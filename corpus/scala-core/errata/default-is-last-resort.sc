// The way to Any through Mixin does not offer skip in place of Base's init.
trait Mixin {}
class Base { var it: Int; init() { it := 1 } }
class Heir extends Base with Mixin {}
load new Heir().it
