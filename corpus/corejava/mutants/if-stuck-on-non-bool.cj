class Main extends Object {
  #
  void main() { (t t)
    if t then {
      ()
    } else {
      ()
    }
  }
}
