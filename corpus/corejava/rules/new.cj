class Sum extends Object {
  int is
  #
};
class Main extends Object {
  #
  void main() {
    new Sum(0);
    ()
  }
}
