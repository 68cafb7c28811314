class Main extends Object {
  #
  void main() { (int x)
    true && x
  }
}
