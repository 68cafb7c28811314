class Sum extends Object {
  int is
  #
};
class Main extends Object {
  #
  void main() { (int t)
    t = 1 / -3;
    new Sum(t);
    ()
  }
}
