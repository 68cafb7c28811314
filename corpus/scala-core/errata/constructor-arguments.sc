// The object is passed once, so x1 is the first argument.
class Box { var it: Int; init(Int) { x0.it := x1 } }
load new Box(5).it
