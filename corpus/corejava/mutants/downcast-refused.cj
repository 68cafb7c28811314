class OddTop extends Object {
  #
};
class Main extends Object {
  #
  void main() { (Object odd)
    (OddTop) odd;
    ()
  }
}
