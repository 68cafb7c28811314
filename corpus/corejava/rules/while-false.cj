class Main extends Object {
  #
  void main() { (bool t)
    while t {
      0
    }
  }
}
