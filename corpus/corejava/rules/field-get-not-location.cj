class Box extends Object {
  int it
  #
};
class Main extends Object {
  #
  void main() { (Box x)
    x.it;
    ()
  }
}
