class Main extends Object {
  #
  void main() { (int y)
    0 != y;
    ()
  }
}
