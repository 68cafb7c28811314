class Box extends Object {
  int it
  #
};
class Crate extends Box {
  #
};
class Main extends Object {
  #
  void main() { (int t) { (Crate x)
    x = new Box(t)
  }}
}
