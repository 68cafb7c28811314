class Main {
  public static void main(String[] args) {
    System.out.println(new A().m(new A()));
  }
}
class A {
  int m(A a) {
    a = a;
    return 0;
  }
}
