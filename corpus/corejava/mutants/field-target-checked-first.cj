class Main extends Object {
  #
  void main() { (int t)
    t.it = t
  }
}
