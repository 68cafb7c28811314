// Java prints 3 and 3.
class Main {
  static int total = 1;
  static int bump() { total = 10; return 2; }
  public static void main(String[] args) {
    int n = 1;
    n += n *= 2;
    System.out.println(n);
    total += bump();
    System.out.println(total);
  }
}
