class Main extends Object {
  #
  void main() { (Main odd)
    odd < odd;
    ()
  }
}
