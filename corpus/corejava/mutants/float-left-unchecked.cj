class Main extends Object {
  #
  void main() { (int t)
    t +. 1.5
  }
}
