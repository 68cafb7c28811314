class Main extends Object {
  #
  void main() { (int t)
    nowhere.it = t
  }
}
