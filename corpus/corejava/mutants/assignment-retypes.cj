class Box extends Object {
  int it
  #
};
class Crate extends Box {
  bool lid
  #
};
class Main extends Object {
  #
  void main() { (int x) { (bool y) { (Box z)
    z = new Crate(x, y);
    z = new Box(x)
  }}}
}
