class Main extends Object {
  #
  void main() { (int x)
    x = x
  }
}
