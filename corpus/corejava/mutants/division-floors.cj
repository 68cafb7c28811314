class ShownInt extends Object {
  int t
  #
};
class Main extends Object {
  #
  void main() { (int t)
    t = -7 / 8;
    new ShownInt(t);
    ()
  }
}
