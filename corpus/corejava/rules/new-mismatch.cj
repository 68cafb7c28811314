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
  void main() { (int t)
    new Crate(t, t)
  }
}
