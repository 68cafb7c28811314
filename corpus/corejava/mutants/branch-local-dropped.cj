class Main extends Object {
  #
  void main() { (bool t)
    t = true;
    if t then { (q q)
      q
    } else {
      ()
    }
  }
}
