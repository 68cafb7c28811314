class Main extends Object {
  #
  void main() { (int y)
    y != 0 && true;
    ()
  }
}
