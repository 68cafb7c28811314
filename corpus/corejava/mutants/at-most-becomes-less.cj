class A extends Object {
  #
};
class Main extends Object {
  #
  void main() { (int q) { (bool t)
    t = q <= 0;
    while t {
      new A();
      q = 1;
      t = q <= 0
    }
  }}
}
