class Box extends Object {
  #
};
class Main extends Object {
  #
  void main() { (int t)
    new Box(t)
  }
}
