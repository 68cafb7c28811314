class Main extends Object {
  #
  void main() { (int t)
    new Sum()
  }
}
