class Main extends Object {
  #
  void main() { (bool x)
    x
  }
}
