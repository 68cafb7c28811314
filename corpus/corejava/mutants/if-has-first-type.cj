class Main extends Object {
  #
  void main() { (bool odd)
    if odd then {
      null
    } else {
      ()
    };
    ()
  }
}
