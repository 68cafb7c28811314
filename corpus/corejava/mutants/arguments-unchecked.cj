class B extends Object {
  #
  int m(B x) {
    this.m(t)
  }
};
class Main extends Object {
  #
  void main() {
    ()
  }
}
