class Main extends Object {
  #
  void main() { (int t)
    0 + t;
    ()
  }
}
