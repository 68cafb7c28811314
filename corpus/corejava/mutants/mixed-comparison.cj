class Main extends Object {
  #
  void main() { (int a)
    a == 0.0
  }
}
