// A chain of classes, and a use of every level through an object of the last.
class C00000 { int get() { return 0; } }
class CMMM extends CNNN { int fNNN; int get() { return 1; } int mNNN(CNNN x) { return fNNN + x.get(); } }
class Main {
  public static void main(String[] args) {
    CZZZ last = new CZZZ();
    int sum = 0;
    { CNNN above = last; sum += last.mNNN(above) + above.get(); }
    System.out.println(sum);
  }
}
