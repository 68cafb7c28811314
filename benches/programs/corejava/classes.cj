class CNNN extends Object { int f # int get() { this.f } };
class Wide extends Object {
  #
  int mNNN(int x) { x }
};
class Main extends Object {
  #
  void main() { (Wide wide) { (int sum)
    wide = new Wide();
    { (CNNN v) v = new CNNN(sum); sum = v.get(); sum = wide.mNNN(sum) };
    ()
  }}
}
