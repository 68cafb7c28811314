class A extends Object {
  #
};
class Main extends Object {
  #
  void main() { (int q) { (bool t)
    t = q < 2;
    while t {
      new A();
      q = q + 1;
      t = q < 2
    }
  }}
}
