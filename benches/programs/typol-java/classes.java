class CNNN { int f; CNNN(int x) { f = x; } int get() { return f; } }
class Wide {
  int fNNN; int mNNN(int x) { fNNN = x; return fNNN; }
}
class Main {
  public static void main(String[] args) {
    int sum = 1;
    Wide wide = new Wide();
    CNNN vNNN = new CNNN(sum); sum = wide.mNNN(vNNN.get());
    System.out.println(sum);
  }
}
