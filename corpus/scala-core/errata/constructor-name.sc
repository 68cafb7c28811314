// Only init is a constructor.
class Box { var it: Int; spoil() { it := 2 } init() { it := 1 } }
load new Box().it
