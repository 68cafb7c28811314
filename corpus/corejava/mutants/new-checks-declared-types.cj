class Box extends Object {
  int it
  #
};
class Crate extends Box {
  bool lid
  #
};
class Chest extends Crate {
  Crate inner
  #
};
class Main extends Object {
  #
  void main() { (int x) { (bool y) { (Box z)
    new Chest(x, y, z)
  }}}
}
