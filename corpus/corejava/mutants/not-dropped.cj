class A extends Object {
  #
};
class Main extends Object {
  #
  void main() { (bool t)
    t = !(0 >= 0);
    if t then {
      new A();
      ()
    } else {
      ()
    }
  }
}
