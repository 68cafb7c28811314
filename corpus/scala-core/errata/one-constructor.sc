// The parent's init does not run, so the val is stored only once.
class Base { val it: Int; init() { it := 1 } }
class Heir extends Base { init() { it := 2 } }
load new Heir().it
