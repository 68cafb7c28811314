class Main {
  public static void main(String[] args) {
    System.out.println(A.s *= 0);
  }
}
class A {
  static int s;
}
