class Main extends Object {
  #
  void main() { (float x)
    x /. x;
    ()
  }
}
