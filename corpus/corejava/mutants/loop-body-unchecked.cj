class Main extends Object {
  #
  void main() { (bool oddly)
    while oddly {
      new OddBox()
    }
  }
}
