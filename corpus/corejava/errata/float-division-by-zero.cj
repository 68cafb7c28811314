// Floats are IEEE doubles.
class Results extends Object { float big; float odd; bool same # };
class Main extends Object {
  #
  void main() { (float big) { (float odd) { (bool same)
    big = -1.0 /. 0.0;
    odd = 0.0 /. 0.0;
    same = odd == odd;
    new Results(big, odd, same)
  }}}
}
