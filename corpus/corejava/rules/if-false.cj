class Main extends Object {
  #
  void main() { (bool t)
    if t then {
      ()
    } else {
      ()
    }
  }
}
