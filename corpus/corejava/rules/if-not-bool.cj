class Main extends Object {
  #
  void main() { (int t)
    if t then {
      ()
    } else {
      ()
    }
  }
}
