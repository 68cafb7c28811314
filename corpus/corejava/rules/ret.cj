class Main extends Object {
  #
  void main() { (int sum)
    ()
  }
}
