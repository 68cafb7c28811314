// Recurses as deep as the size, with an addition waiting at each level.
class Counter extends Object {
  #
  int depth(int n) { (bool done)
    done = n == 0;
    if done then { 0 } else { n = n - 1; this.depth(n) + 1 }
  }
};
class Main extends Object {
  #
  void main() { (Counter counter)
    counter = new Counter();
    counter.depth(12345);
    ()
  }
}
