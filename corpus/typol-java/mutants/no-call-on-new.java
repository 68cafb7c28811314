class Main {
  public static void main(String[] args) {
    System.out.println(new A().m());
  }
}
class A {
  int m() {
    return 0;
  }
}
