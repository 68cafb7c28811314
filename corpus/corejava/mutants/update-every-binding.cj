class ShownInt extends Object {
  int q
  #
};
class Main extends Object {
  #
  void main() { (int q)
    { (int q)
      q = 8
    };
    new ShownInt(q);
    ()
  }
}
