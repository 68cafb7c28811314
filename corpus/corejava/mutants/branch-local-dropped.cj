class A extends Object {
  #
};
class Main extends Object {
  #
  void main() { (bool t)
    t = true;
    if t then { (A y)
      y;
      ()
    } else {
      ()
    }
  }
}
