class Box {
  var it: Int;
  init(Int) { this.it := x1 }
}
class Crate extends Box {}
load new Crate(0).it
