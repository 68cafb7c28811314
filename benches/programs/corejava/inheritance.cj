// A chain of classes, and a use of every level through an object of the last.
class C00000 extends Object { # int get() { 0 } };
class CMMM extends CNNN { # int get() { 1 } int mNNN(CNNN x) { x.get() + this.get() } };
class Main extends Object {
  #
  void main() { (CZZZ last) { (int sum)
    last = new CZZZ();
    { (CNNN above) above = last; sum = sum + last.mNNN(above) + above.get() };
    ()
  }}
}
